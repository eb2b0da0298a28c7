namespace ContractionCompiler.Cli.RunFiles;

/// <summary>The top level of a run file. Each table is read by the part of the run that it describes.</summary>
internal sealed class RunFile
{
    private const int Format = 1;

    private readonly Section top;

    private RunFile(string path, string text)
    {
        (Path, Text) = (path, text);
        top = TomlReader.Parse(path, text);
        if (top["version"] is { } version && version.Integer(least: 1) > Format)
        {
            throw version.Fault($"is {version.Integer()}, and this wickc reads only version {Format}.");
        }

        top.Allow(
            "version", "title", "notes", "spec", "out", "configurations",
            "parameters", "gauge", "distillation", "propagators", "meson-fields", "correlators",
            "contraction", "measured");
    }

    public string Path { get; }

    public string Text { get; }

    public string? Title => top["title"]?.Text();

    public IReadOnlyList<string> Notes =>
        [.. (top["notes"]?.Items() ?? []).Select(note => note.Text().ReplaceLineEndings(" "))];

    public Setting Spec => top.Required("spec");

    public string? Out => top["out"]?.Location();

    public static RunFile Read(string path, Action<string> warn)
    {
        using var file = new TextPieces(path, 4 * TomlReader.LongestText, whole: true);
        if (file.IsLegacy)
        {
            CodePage.Check(file, warn);
        }

        return new(path, file.Text);
    }

    public static RunFile Parse(string name, string text) => new(name, text);

    public bool Has(string key) => top[key] is not null;

    /// <summary>A table, which is empty if the file leaves it out.</summary>
    public Section Table(string key) => top[key]?.Section() ?? new Section(Path, key, line: 1);

    /// <summary>The table of measured |F_π|² and its covariance, as far as the file names them.</summary>
    public (string? Table, string? Covariance) Measured() =>
        top["measured"]?.Section().Allow("table", "covariance") is { } measured
            ? (measured.Required("table").Location(), measured["covariance"]?.Location())
            : default;

    /// <summary>The key of the table that says where the run starts.</summary>
    public string Start()
    {
        string[] starts = ["propagators", "meson-fields", "correlators"];
        return starts.Where(key => top[key] is not null).ToList() switch
        {
            [var only] => only,
            [var first, var second, ..] => throw top[second]!.Fault($"and '{first}' are both given. Start from one."),
            _ => throw top.Fault("a run needs a table [propagators.NAME], [meson-fields] or [correlators]."),
        };
    }

    /// <summary>The configurations that the file lists, if it does.</summary>
    public IReadOnlyList<int>? Listed() => top["configurations"] is { } list ? ConfigurationList.Read(list) : null;

    /// <summary>The configurations that the file lists, or else those for which any pattern finds a file.</summary>
    public IReadOnlyList<int> Configurations(IReadOnlyList<FilePattern> patterns)
    {
        var listed = Listed();
        if (patterns.FirstOrDefault(pattern => !pattern.IsNumbered) is { } single)
        {
            return listed is [_] || (listed is null && !patterns.Any(pattern => pattern.IsNumbered))
                ? listed ?? [0]
                : throw single.Fault("needs {n} in the place of the configuration's number.");
        }

        if (patterns.FirstOrDefault(pattern => !pattern.Numbers.Any()) is { } barren)
        {
            throw barren.Fault($"matches no file: {barren}");
        }

        return listed ?? (patterns.Count > 0
            ? [.. patterns.SelectMany(pattern => pattern.Numbers).Distinct().Order()]
            : throw top.Fault("a generated ensemble needs a range, such as configurations = \"0..19\"."));
    }

    /// <summary>The file's parameters, overridden by those of the command line.</summary>
    public Parameters Parameters(IReadOnlyCollection<string> known, Parameters overrides)
    {
        overrides.RefuseUnknown(known);
        var table = Table("parameters").Allow([.. known]);
        var parameters = new Parameters();
        foreach (var name in known)
        {
            if ((overrides.Find(name) ?? table[name]?.Number()) is { } value)
            {
                parameters[name] = value;
            }
        }

        return parameters;
    }
}
