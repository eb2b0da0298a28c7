using System.CommandLine;
using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal sealed class PhasesCommand(Terminal terminal)
{
    private const string EffectiveRange = "effective-range";

    private readonly SetOption set = new();
    private readonly MeasuredOptions measured = new();
    private readonly OutOption output = new("DIR", "The folder for levels.csv, fit.csv and report.html.");
    private readonly Option<bool> noFit = new("--no-fit") { Description = "Gives the phase shifts only." };

    private readonly Argument<string?> levels = new("LEVELS")
    {
        Description = "A table with name, level, dx, dy, dz, then irrep or bx, by, bz, then ecm and ecm_err.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> samples = new("--samples")
    {
        Description = "Jackknife or bootstrap samples of the levels, a row each, to keep their correlations.",
        HelpName = "FILE",
    };

    private readonly Option<string> model = new Option<string>("--model")
    {
        Description = "The form of the phase shift. By default, Gounaris-Sakurai.",
    }.AcceptOnlyFromAmong("gounaris-sakurai", EffectiveRange);

    private readonly Option<bool> paper = new("--paper")
    {
        Description = "Reproduces Tables II to IV of arXiv:1412.6319 from its published levels.",
    };

    public static Command Create(Terminal terminal)
    {
        var self = new PhasesCommand(terminal);
        var command = new Command("phases", "Turns a table of energy levels into phase shifts.")
        {
            self.levels, self.set, self.samples, self.model, self.noFit,
            self.measured.Table, self.measured.Covariance, self.paper, self.output,
        };
        command.SetAction(self.Run);
        return command;
    }

    private static void RefuseAny(ParseResult parsed, string reason, params Option[] options)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException($"{given.Name} has no use {reason}.");
        }
    }

    private int Run(ParseResult parsed) => SummaryView.WriteAndPrint(
        terminal, parsed.GetRequiredValue(output), parsed.GetValue(paper) ? Paper(parsed) : Tables(parsed));

    private Func<string, AnalysisSummary> Paper(ParseResult parsed)
    {
        RefuseAny(parsed, "with --paper", set, samples, model, noFit, measured.Table, measured.Covariance);
        return parsed.GetValue(levels) is null
            ? PublishedLevels.Reproduce
            : throw new InputException("Give either a table of levels or --paper, not both.");
    }

    private Func<string, AnalysisSummary> Tables(ParseResult parsed)
    {
        var (parameters, path, samplesPath) = (set.Read(parsed), parsed.GetValue(levels), parsed.GetValue(samples));
        parameters.RefuseUnknown(PhaseAnalysis.ParameterNames);
        var options = new ReportOptions
        {
            Inputs = [.. new[] { path, samplesPath }.OfType<string>(), .. measured.Paths(parsed)],
            Measured = measured.Read(parsed, terminal),
        };
        if (path is null)
        {
            RefuseAny(parsed, "without a table of levels", samples, model, noFit);
            return options.Measured is { } data
                ? folder => PhaseAnalysis.Run(data, parameters, folder, options)
                : throw new InputException("Give a table of levels, or --paper, or --measured.");
        }

        var table = LevelTable.Read(path, samplesPath);
        var form = parsed.GetValue(model) == EffectiveRange ? PhaseModel.EffectiveRange : PhaseModel.GounarisSakurai;
        options = options with { Title = $"Phase shifts from {Path.GetFileName(path)}" };
        return folder => PhaseAnalysis.Run(table, parameters, parsed.GetValue(noFit) ? null : form, folder, options);
    }
}
