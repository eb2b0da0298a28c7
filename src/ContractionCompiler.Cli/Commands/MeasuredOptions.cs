using System.CommandLine;
using ContractionCompiler.Analysis;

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

    public MeasuredFormFactor? Read(ParseResult parsed) => (parsed.GetValue(Table), parsed.GetValue(Covariance)) switch
    {
        (null, null) => null,
        (null, _) => throw new InputException($"{Covariance.Name} needs {Table.Name}."),
        var (table, covariance) => MeasuredFormFactor.Read(table, covariance),
    };
}
