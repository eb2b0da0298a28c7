using System.CommandLine;
using System.Globalization;
using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal sealed class SpectrumCommand(Terminal terminal)
{
    private readonly SpecArgument spec = new();
    private readonly SetOption set = new();
    private readonly AmplitudeOption amplitude = new();
    private readonly OutOption output = new("FILE", "The table of levels: dx, dy, dz, irrep, level, ecm and more.");

    private readonly Option<string[]> frames = new("--frame")
    {
        Description = "A total momentum, such as 0,1,2. It may be repeated. By default, all five with d² ≤ 4.",
        HelpName = "X,Y,Z",
    };

    private readonly Option<bool> unshifted = new("--unshifted")
    {
        Description = "Also lists the free states that none of the waves shifts.",
    };

    public static Command Create(Terminal terminal)
    {
        var self = new SpectrumCommand(terminal);
        var command = new Command("spectrum", "Predicts the levels of a spec's amplitude in a box.")
        {
            self.spec, self.set, self.amplitude, self.frames, self.unshifted, self.output,
        };
        command.SetAction(self.Run);
        return command;
    }

    private static Momentum Frame(string text)
    {
        var parts = text.Split(',').Select(
            part => int.TryParse(part, CultureInfo.InvariantCulture, out var n) ? n : (int?)null);
        return parts.ToList() is [{ } x, { } y, { } z] && Irrep.In(new(x, y, z)).Count > 0
            ? new(x, y, z)
            : throw new InputException($"--frame {text}: expected three whole numbers from -12 to 12, such as 0,1,2.");
    }

    private int Run(ParseResult parsed)
    {
        var asked = (parsed.GetValue(frames) ?? []).Select(Frame).Distinct().ToList();
        var parameters = set.Read(parsed);
        var model = amplitude.Read(parsed, SpecLoader.Load(parsed.GetRequiredValue(spec), terminal));
        var spectrum = new PredictedSpectrum(
            model, parameters, asked.Count > 0 ? asked : PredictedSpectrum.UsualFrames, parsed.GetValue(unshifted));
        spectrum.Write(parsed.GetRequiredValue(output));
        SummaryView.Print(spectrum.Summary, terminal);
        return ExitStatus.Success;
    }
}

/// <summary>Chooses one of a spec's amplitudes.</summary>
internal sealed class AmplitudeOption : Option<string>
{
    public AmplitudeOption()
        : base("--amplitude")
    {
        HelpName = "NAME";
        Description = "Which of the spec's amplitudes, if it has several.";
    }

    public Amplitude Read(ParseResult parsed, LoadedSpec spec)
    {
        var (all, name) = (spec.Analysis.Amplitudes, parsed.GetValue(this));
        return all.Where(each => name is null || each.Name == name).DistinctBy(each => each.Name).ToList() switch
        {
            [var only] => only.Amplitude,
            _ when all.Count == 0 => throw InputException.In(spec.Path, "It defines no amplitude."),
            _ => throw InputException.In(
                spec.Path,
                $"Choose one of its amplitudes with {Name}: {string.Join(", ", all.Select(each => each.Name))}."),
        };
    }
}
