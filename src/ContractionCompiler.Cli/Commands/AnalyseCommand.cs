using System.CommandLine;
using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Sources;

namespace ContractionCompiler.Cli.Commands;

internal sealed class AnalyseCommand(Terminal terminal)
{
    private readonly SpecArgument spec = new();
    private readonly SetOption set = new();
    private readonly MeasuredOptions measured = new();
    private readonly OutOption output = new("DIR", "The folder for levels.csv, fit.csv and report.html.");

    private readonly Option<string> correlators = new("--correlators")
    {
        Description = "A file or Hadrons' folder of correlators, or a pattern with {n} for each configuration's file.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<bool> pyerrors = new("--pyerrors")
    {
        Description = "Also writes the correlators for pyerrors, as correlators.json.gz.",
    };

    public static Command Create(Terminal terminal)
    {
        var self = new AnalyseCommand(terminal);
        var command = new Command("analyse", "Puts correlators through a spec's analysis.")
        {
            self.spec, self.correlators, self.set,
            self.measured.Table, self.measured.Covariance, self.pyerrors, self.output,
        };
        command.Aliases.Add("analyze");
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var loaded = SpecLoader.Load(parsed.GetRequiredValue(spec), terminal);
        var (parameters, path) = (set.Read(parsed), parsed.GetRequiredValue(correlators));
        parameters.RefuseUnknown([.. loaded.Analysis.ParameterNames, .. loaded.Contractions.ParameterNames]);
        loaded.Analysis.Check(parameters);

        var source = new CorrelatorSource(loaded.Analysis, terminal);
        var (measurements, files) = source.ReadAll(path);
        if (measurements.Count == 1)
        {
            throw InputException.In(path, "It holds one configuration, and errors need at least two. "
                + "CSV files with different --config can be joined with cat.");
        }

        var options = new ReportOptions
        {
            SpecName = Path.GetFileName(loaded.Path),
            SpecText = loaded.Text,
            Inputs = [.. files, .. measured.Paths(parsed)],
            Notes = source.Warnings,
            DataFile = path,
            Measured = measured.Read(parsed, terminal),
        };
        return SummaryView.WriteAndPrint(terminal, parsed.GetRequiredValue(output), folder =>
        {
            var summary = loaded.Analysis.Run(measurements, parameters, folder, options);
            if (parsed.GetValue(pyerrors))
            {
                PyerrorsCorrelators.Write(Path.Combine(folder, "correlators.json.gz"), measurements);
            }

            return summary;
        });
    }
}
