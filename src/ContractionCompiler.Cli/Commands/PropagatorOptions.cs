using System.CommandLine;
using System.Globalization;
using System.Numerics;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Propagators;

namespace ContractionCompiler.Cli.Commands;

/// <summary>The options that make up a <see cref="PropagatorSettings"/>.</summary>
internal sealed class PropagatorOptions
{
    private const string OverlapOnly = "Overlap: ";

    private readonly Option<string> action = Option("--action", "wilson|clover|overlap", "The Dirac operator.");
    private readonly Option<string> mass = Option("--mass", "M", "The bare mass, in lattice units.");
    private readonly Option<string> csw = Option("--csw", "C", "The clover coefficient. Clover quarks need it.");
    private readonly Option<string> lowModes = Option("--low-modes", "N", "Modes of γ5 D to treat exactly. Default 0.");
    private readonly Option<string> hits = Option("--hits", "N", "Noise vectors. Default 1; in distillation, none.");
    private readonly Option<string> timeBlock = Option("--time-block", "N", "Slices that share a source. Default 2.");
    private readonly Option<string> interlace = Option("--interlace", "N", "Every Nth block shares a source too.");
    private readonly Option<string> space = Option("--space-interlace", "N", "Dilutes x, y and z modulo N too.");
    private readonly Option<string> seed = Option("--seed", "S", "Names the noise. Default 1.");
    private readonly Option<string> config = Option("--config", "N", "Gives each configuration its own noise.");
    private readonly Option<string> residual = Option("--residual", "R", "Of each solution. Default 1e-9.");
    private readonly Option<string> modeResidual = Option("--low-mode-residual", "R", "Of each mode. Default 1e-9.");
    private readonly Option<string> iterations = Option("--max-iterations", "N", "Of each solve. Default 20000.");
    private readonly Option<string> m0 = Option("--m0", "M", $"{OverlapOnly}minus the kernel's mass. Default 1.6.");
    private readonly Option<string> kernel = Option("--kernel-modes", "N", $"{OverlapOnly}modes to project out.");
    private readonly Option<string> sign = Option("--sign-accuracy", "E", $"{OverlapOnly}default 1e-11.");
    private readonly Option<bool> unrotated = new("--unrotated") { Description = $"{OverlapOnly}D⁻¹ as it is." };

    public IEnumerable<Option> All =>
    [
        action, mass, csw, lowModes, hits, timeBlock, interlace, space, seed, config, residual, modeResidual,
        iterations, .. ForOverlap,
    ];

    /// <summary>The dilution of all-to-all vectors, which distillation has options of its own for.</summary>
    public Option[] ForVectors => [timeBlock, interlace, space];

    private Option[] ForOverlap => [m0, kernel, sign, unrotated];

    /// <summary>Refuses the first of some options that is given.</summary>
    public static void Forbid(ParseResult parsed, IEnumerable<Option> options, string reason)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } misplaced)
        {
            throw new InputException($"{misplaced.Name} {reason}");
        }
    }

    public int? Hits(ParseResult parsed) => Number<int>(parsed, hits);

    public PropagatorSettings Read(ParseResult parsed)
    {
        var usual = new PropagatorSettings(Action(parsed), Number<double>(parsed, mass) ?? throw Missing(mass));
        return usual with
        {
            Csw = Number<double>(parsed, csw),
            LowModes = Number<int>(parsed, lowModes) ?? usual.LowModes,
            Hits = Hits(parsed) ?? usual.Hits,
            TimeBlock = Number<int>(parsed, timeBlock) ?? usual.TimeBlock,
            Interlace = Number<int>(parsed, interlace),
            SpaceInterlace = Number<int>(parsed, space) ?? usual.SpaceInterlace,
            Seed = Number<long>(parsed, seed) ?? usual.Seed,
            Configuration = Number<int>(parsed, config) ?? usual.Configuration,
            Residual = Number<double>(parsed, residual) ?? usual.Residual,
            LowModeResidual = Number<double>(parsed, modeResidual) ?? usual.LowModeResidual,
            MaxIterations = Number<int>(parsed, iterations) ?? usual.MaxIterations,
            M0 = Number<double>(parsed, m0) ?? usual.M0,
            KernelModes = Number<int>(parsed, kernel),
            SignAccuracy = Number<double>(parsed, sign) ?? usual.SignAccuracy,
            Rotated = !parsed.GetValue(unrotated),
        };
    }

    public static Option<string> Option(string name, string form, string description) =>
        new(name) { HelpName = form, Description = description };

    public static T? Number<T>(ParseResult parsed, Option<string> option)
        where T : struct, INumber<T>
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        var expected = typeof(T) == typeof(double) ? "a number, such as 0.1" : "a whole number";
        return T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && T.IsFinite(value)
            ? value
            : throw new InputException($"{option.Name} {text}: expected {expected}.");
    }

    private QuarkAction Action(ParseResult parsed)
    {
        var text = parsed.GetValue(action) ?? throw Missing(action);
        var chosen = ContractionSettings.Choice<QuarkAction>(
            text, why => new InputException($"--action {text}: {why}"));
        var misplaced = chosen == QuarkAction.Overlap ? [] : ForOverlap;
        Forbid(parsed, misplaced, $"is for overlap quarks, and the action is {text}.");
        return chosen;
    }

    private static InputException Missing(Option option) => new($"The option {option.Name} is required.");
}
