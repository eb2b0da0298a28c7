using System.CommandLine;
using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

/// <summary>The options that name a table of measured |F_π|².</summary>
internal sealed class MeasuredOptions
{
    public Option<string> Table { get; } = new("--measured")
    {
        Description = "A table of measured |F_π|² to overlay or fit, with s_GeV2, absFpi2 and err.",
        HelpName = "FILE",
    };

    public Option<string> Covariance { get; } = new("--measured-covariance")
    {
        Description = "Its covariance, as a square of numbers.",
        HelpName = "FILE",
    };

    public IEnumerable<string> Paths(ParseResult parsed) =>
        new[] { parsed.GetValue(Table), parsed.GetValue(Covariance) }.OfType<string>();

    public MeasuredFormFactor? Read(ParseResult parsed, Terminal terminal) =>
        (parsed.GetValue(Table), parsed.GetValue(Covariance)) switch
        {
            (null, null) => null,
            (null, _) => throw new InputException($"{Covariance.Name} needs {Table.Name}."),
            var (table, covariance) => Read(table, covariance, terminal),
        };

    public static MeasuredFormFactor Read(string table, string? covariance, Terminal terminal)
    {
        var measured = MeasuredFormFactor.Read(table, covariance);
        measured.Warnings.ToList().ForEach(terminal.Warn);
        return measured;
    }
}
