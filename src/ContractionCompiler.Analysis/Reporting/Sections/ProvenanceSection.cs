namespace ContractionCompiler.Analysis.Reporting;

/// <summary>Says what produced a report, so that it can be made again.</summary>
internal static class ProvenanceSection
{
    public static IEnumerable<Block> Blocks(Logbook log, ReportOptions options)
    {
        var parameters = log.Parameters.Names.Order(StringComparer.OrdinalIgnoreCase)
            .Select(name => Invariant($"{name} = {log.Parameters[name]}"));
        var spec = options.SpecName ?? "The spec";
        (string Name, string Value)[] facts =
        [
            ("Program", Product.NameAndVersion),
            ("Parameters", string.Join(", ", parameters)),
            .. options.Provenance,
            (spec, options.SpecText is null ? "" : $"SHA-256 of its text: {FileHash.OfText(options.SpecText)}"),
            .. options.Inputs.Select(path => (Path.GetFileName(path), $"SHA-256: {FileHash.Of(path)}")),
        ];
        var rows = facts.Where(fact => fact.Value != "").Select(fact => (string[])[fact.Name, fact.Value]);
        yield return new Table(null, "What produced this report", ["Item", "Value"], [.. rows]);
        yield return new Listing(spec, options.SpecText ?? "");
    }
}
