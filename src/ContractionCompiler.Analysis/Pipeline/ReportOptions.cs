namespace ContractionCompiler.Analysis;

/// <summary>What a report says beside the results. All text is plain text.</summary>
public sealed record ReportOptions
{
    /// <summary>The heading.</summary>
    public string? Title { get; init; }

    /// <summary>The spec's file name.</summary>
    public string? SpecName { get; init; }

    /// <summary>The spec, which the report quotes in full.</summary>
    public string? SpecText { get; init; }

    /// <summary>The paths of the input files, which the report lists with their checksums.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Other facts about how the data were made.</summary>
    public IReadOnlyList<(string Name, string Value)> Provenance { get; init; } = [];

    /// <summary>Paragraphs for the top of the report.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Links to other reports.</summary>
    public IReadOnlyList<ReportLink> Links { get; init; } = [];

    /// <summary>The file that the correlators came from, for messages about them.</summary>
    public string? DataFile { get; init; }

    /// <summary>A table of measured |F_π|² to overlay.</summary>
    public MeasuredFormFactor? Measured { get; init; }
}

/// <summary>A link, by a path relative to the report's folder.</summary>
public sealed record ReportLink(string Text, string Path);

/// <summary>A drawing, as an svg element that is put into the report as it stands.</summary>
public sealed record ReportDiagram(string Caption, string Svg);

/// <summary>The main results as text, for a terminal.</summary>
public sealed record AnalysisSummary(IReadOnlyList<SummaryTable> Tables, IReadOnlyList<string> Warnings);

/// <summary>A table whose cells are ready to print, with errors written as 875(7).</summary>
public sealed record SummaryTable(
    string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows);
