using System.CommandLine;
using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal sealed class PhasesCommand(Terminal terminal)
{
    private const string GounarisSakurai = "gounaris-sakurai";
    private const string EffectiveRange = "effective-range";
    private const string BreitWigner = "breit-wigner";
    private const string ScatteringLength = "scattering-length";

    private readonly SetOption set = new();
    private readonly MeasuredOptions measured = new();
    private readonly AmplitudeOption amplitude = new();
    private readonly OutOption output = new("DIR", "The folder for levels.csv, fit.csv and report.html.");
    private readonly Option<bool> noFit = new("--no-fit") { Description = "Gives the phase shifts only." };

    private readonly Argument<string[]> levels = new("LEVELS")
    {
        Description = "For each ensemble, a table with name, level, dx, dy, dz, irrep or bx, by, bz, ecm and ecm_err.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> samples = new("--samples")
    {
        Description = "Jackknife or bootstrap samples of a table's levels, a row each, to keep their correlations.",
        HelpName = "FILE",
    };

    private readonly Option<string> wave = new Option<string>("--wave")
    {
        Description =
            "The partial wave l of two mesons with the masses m1 and m2. By default, the P wave of two pions.",
    }.AcceptOnlyFromAmong("0", "1", "2", "3", "4");

    private readonly Option<string> model = new Option<string>("--model")
    {
        Description = "The form of the phase shift. By default, for two pions, Gounaris-Sakurai.",
    }.AcceptOnlyFromAmong(GounarisSakurai, EffectiveRange, BreitWigner, ScatteringLength);

    private readonly Option<string> spec = new("--spec")
    {
        Description = "A spec whose amplitude is fitted, with all its waves and channels.",
        HelpName = "FILE",
    };

    private readonly Option<bool> paper = new("--paper")
    {
        Description = "Reproduces Tables II to IV of arXiv:1412.6319 from its published levels.",
    };

    public static Command Create(Terminal terminal)
    {
        var self = new PhasesCommand(terminal);
        var command = new Command("phases", "Turns tables of energy levels into phase shifts.")
        {
            self.levels, self.set, self.samples, self.wave, self.model, self.noFit, self.spec, self.amplitude,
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

    private static ReportOptions About(List<LevelFiles> files) => new()
    {
        Title = files.Count == 0
            ? null
            : $"Phase shifts from {string.Join(", ", files.Select(file => Path.GetFileName(file.Levels)))}",
        Inputs = [.. files.SelectMany(file => new[] { file.Levels, file.Samples }).OfType<string>()],
    };

    private int Run(ParseResult parsed) => SummaryView.WriteAndPrint(
        terminal, parsed.GetRequiredValue(output), parsed.GetValue(paper) ? Paper(parsed) : Tables(parsed));

    private Func<string, AnalysisSummary> Paper(ParseResult parsed)
    {
        RefuseAny(parsed, "with --paper", set, samples, wave, model, noFit, spec, amplitude);
        RefuseAny(parsed, "with --paper", measured.Table, measured.Covariance);
        return parsed.GetValue(levels) is null or []
            ? PublishedLevels.Reproduce
            : throw new InputException("Give either a table of levels or --paper, not both.");
    }

    private Func<string, AnalysisSummary> Tables(ParseResult parsed)
    {
        var (parameters, files) = (set.Read(parsed), Files(parsed));
        if (parsed.GetValue(spec) is { } path)
        {
            return WithSpec(parsed, path, files, parameters);
        }

        RefuseAny(parsed, "without --spec", amplitude);
        var arePions = files.Count <= 1 && parsed.GetValue(wave) is null
            && (parameters.Find("m1") ?? parameters.Find("m2")) is null;
        return arePions || files.Count == 0 ? TwoPions(parsed, files, parameters) : OneWave(parsed, files, parameters);
    }

    private List<LevelFiles> Files(ParseResult parsed)
    {
        var (tables, sampled) = (parsed.GetValue(levels) ?? [], parsed.GetValue(samples) ?? []);
        if (tables.Length == 0)
        {
            RefuseAny(parsed, "without a table of levels", samples, wave, model, noFit, spec);
        }

        return sampled.Length == 0 || sampled.Length == tables.Length
            ? [.. tables.Select((table, n) => new LevelFiles(table, sampled.ElementAtOrDefault(n)))]
            : throw new InputException("Give --samples once for each table of levels, in their order, or not at all.");
    }

    private Func<string, AnalysisSummary> WithSpec(
        ParseResult parsed, string path, List<LevelFiles> files, Parameters parameters)
    {
        RefuseAny(parsed, "with --spec", wave, model, noFit, measured.Table, measured.Covariance);
        var loaded = SpecLoader.Load(path, terminal);
        var options = About(files) with { SpecName = Path.GetFileName(path), SpecText = loaded.Text };
        return folder => AmplitudeAnalysis.Run(files, amplitude.Read(parsed, loaded), parameters, folder, options);
    }

    private Func<string, AnalysisSummary> OneWave(ParseResult parsed, List<LevelFiles> files, Parameters parameters)
    {
        RefuseAny(parsed, "with --wave, m1 and m2, or several tables", measured.Table, measured.Covariance);
        var l = parsed.GetValue(wave) is [var digit] ? digit - '0' : 1;
        var form = parsed.GetValue(model) switch
        {
            _ when parsed.GetValue(noFit) => WaveForm.None,
            GounarisSakurai =>
                throw new InputException("Gounaris-Sakurai is for one table of two pions, with mPi and no --wave."),
            EffectiveRange => l == 1 ? WaveForm.BreitWigner : WaveForm.EffectiveRange,
            BreitWigner => WaveForm.BreitWigner,
            ScatteringLength => WaveForm.ScatteringLength,
            _ => WaveForm.Usual,
        };
        return folder => AmplitudeAnalysis.Run(files, l, form, parameters, folder, About(files));
    }

    private Func<string, AnalysisSummary> TwoPions(ParseResult parsed, List<LevelFiles> files, Parameters parameters)
    {
        parameters.RefuseUnknown(PhaseAnalysis.ParameterNames);
        var about = About(files);
        var options = about with
        {
            Inputs = [.. about.Inputs, .. measured.Paths(parsed)],
            Measured = measured.Read(parsed, terminal),
        };
        if (files is not [var (path, samplesPath)])
        {
            return options.Measured is { } data
                ? folder => PhaseAnalysis.Run(data, parameters, folder, options)
                : throw new InputException("Give a table of levels, or --paper, or --measured.");
        }

        var table = LevelTable.Read(path, samplesPath);
        var form = parsed.GetValue(model) switch
        {
            EffectiveRange or BreitWigner => PhaseModel.EffectiveRange,
            ScatteringLength => throw new InputException($"--model {ScatteringLength} needs --wave."),
            _ => PhaseModel.GounarisSakurai,
        };
        return folder => PhaseAnalysis.Run(table, parameters, parsed.GetValue(noFit) ? null : form, folder, options);
    }
}
