using System.IO.Hashing;
using System.Text;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Propagators;
using ContractionCompiler.Runtime;

namespace ContractionCompiler.Cli.Sources;

/// <summary>A [propagators.NAME] table of a run file.</summary>
internal abstract record PropagatorSource
{
    private static readonly string[] FileKeys = ["vectors", "low-modes", "hits"];

    private static readonly string[] SolverKeys =
    [
        "action", "mass", "csw", "m0", "rotated", "kernel-modes", "sign-accuracy", "low-mode-residual", "time-block",
        "interlace", "space-interlace", "seed", "residual", "max-iterations",
    ];

    private static readonly string[] NoiseKeys = ["hits", "time-block", "interlace", "space-interlace"];

    /// <summary>A propagator's table, with no key that would go unused in what the spec needs of it.</summary>
    public static Section TableOf(string name, Section tables, ContractionProgram program)
    {
        var section = tables[name]?.Section()
            ?? throw tables.Fault($"the spec's propagator '{name}' needs a table [propagators.{name}].");
        string[] fileKeys = [.. FileKeys, .. PerambulatorSource.FileKeys];
        section.Allow([.. fileKeys, .. SolverKeys]);
        var hasVectors = program.Propagators.Contains(name);
        var isDistilled = program.DistilledPropagators.Contains(name);
        if ((!hasVectors || section["vectors"] is not null) && (!isDistilled || section["perambulators"] is not null))
        {
            var files = hasVectors ? "vectors" : "perambulators";
            section.Forbid(fileKeys, $"is for a propagator that is solved, but this one is read from '{files}'.");
        }

        if (!hasVectors && section["vectors"] is null)
        {
            NoiseKeys.Select(key => section[key]).FirstOrDefault(setting => setting is not null)?.Refuse(
                "is for all-to-all vectors, which the spec does not need here. Give the noise in [distillation].");
        }

        return section;
    }

    /// <summary>What the table says of the all-to-all vectors.</summary>
    public static PropagatorSource Read(string name, Section section, ContractionProgram program) =>
        section["vectors"] is { } vectors
            ? new Stored(FilePattern.Read(vectors), section["low-modes"]?.Integer(), section["hits"]?.Integer(1))
        : section["action"] is not null ? new Solved(ReadSolver(name, section))
        : throw section.Fault(
            $"[propagators.{name}] needs 'vectors' to read, or an 'action' to solve.{program.WhyVectors(name)}");

    public static PropagatorSettings ReadSolver(string name, Section section)
    {
        var plain = new PropagatorSettings(
            section.Required("action").Choice<QuarkAction>(), section.Required("mass").Number());
        return plain with
        {
            Csw = section["csw"]?.Number(),
            M0 = section["m0"]?.Positive() ?? plain.M0,
            Rotated = section["rotated"]?.Flag() ?? plain.Rotated,
            KernelModes = section["kernel-modes"]?.Integer() ?? plain.KernelModes,
            SignAccuracy = section["sign-accuracy"]?.Positive() ?? plain.SignAccuracy,
            LowModes = section["low-modes"]?.Integer() ?? plain.LowModes,
            LowModeResidual = section["low-mode-residual"]?.Positive() ?? plain.LowModeResidual,
            Hits = section["hits"]?.Integer() ?? plain.Hits,
            TimeBlock = section["time-block"]?.Integer(1) ?? plain.TimeBlock,
            Interlace = section["interlace"]?.Integer(1),
            SpaceInterlace = section["space-interlace"]?.Integer(1) ?? plain.SpaceInterlace,
            Seed = section["seed"]?.Integer() ?? SeedFor(name),
            Residual = section["residual"]?.Positive() ?? plain.Residual,
            MaxIterations = section["max-iterations"]?.Integer(1) ?? plain.MaxIterations,
        };
    }

    // Two propagators that shared their noise would bias every diagram that holds both.
    private static int SeedFor(string name) => (int)(Crc32.HashToUInt32(Encoding.UTF8.GetBytes(name)) >> 1);

    internal sealed record Stored(FilePattern Pattern, int? LowModes, int? Hits) : PropagatorSource
    {
        public override string ToString() => $"read, with LowModes = {LowModes}, Hits = {Hits}";
    }

    internal sealed record Solved(PropagatorSettings Settings) : PropagatorSource
    {
        public override string ToString() => Settings.ToString();
    }
}
