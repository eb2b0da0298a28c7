using System.CommandLine;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Runtime.Distillation;
using static ContractionCompiler.Cli.Commands.PropagatorOptions;

namespace ContractionCompiler.Cli.Commands;

/// <summary>The dilution of stochastic distillation.</summary>
internal sealed class NoiseOptions
{
    private const string Schemes = "full, none, \"block N\" or \"interlace N\". Default full.";

    private readonly Option<string> time = Option("--time-dilution", "SCHEME", $"Distillation with --hits: {Schemes}");
    private readonly Option<string> spin = Option("--spin-dilution", "SCHEME", "Likewise, in spin.");
    private readonly Option<string> vector = Option("--vector-dilution", "SCHEME", "Likewise, in the eigenvectors.");

    public Option[] All => [time, spin, vector];

    /// <summary>Null for exact distillation.</summary>
    public DistillationNoise? Read(ParseResult parsed, int? hits)
    {
        if (hits is not { } count)
        {
            Forbid(parsed, All, "is for stochastic distillation, and needs --hits.");
            return null;
        }

        return new DistillationNoise(count) { Time = Scheme(time), Spin = Scheme(spin), Vectors = Scheme(vector) };

        DilutionScheme Scheme(Option<string> option) => parsed.GetValue(option) is { } text
            ? DilutionScheme.Parse(text, problem => new InputException($"{option.Name} {text}: {problem}"))
            : default;
    }
}
