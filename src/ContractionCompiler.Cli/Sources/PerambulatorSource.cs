using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Runtime.Distillation;

namespace ContractionCompiler.Cli.Sources;

/// <summary>What a run file says of a distilled propagator.</summary>
internal abstract record PerambulatorSource
{
    /// <summary>Those of [propagators.NAME] that describe files.</summary>
    public static readonly string[] FileKeys = ["perambulators", "noise", "gamma5-hermitian"];

    /// <summary>Those of [distillation], which [distillation.NAME] overrides for one propagator.</summary>
    public static readonly string[] NoiseKeys = ["hits", "time-dilution", "spin-dilution", "vector-dilution"];

    /// <param name="section">The table [propagators.NAME].</param>
    /// <param name="distillation">The table [distillation].</param>
    public static PerambulatorSource Read(string name, Section section, Section distillation)
    {
        if (section["perambulators"] is { } files)
        {
            distillation[name]?.Refuse("is for a propagator that is solved, but this one is read.");
            return new Stored(
                FilePattern.Read(files),
                section["noise"] is { } noise ? FilePattern.Read(noise) : null,
                section["gamma5-hermitian"]?.Flag() ?? true);
        }

        (section["noise"] ?? section["gamma5-hermitian"])?.Refuse("is for 'perambulators' that are read from files.");
        var own = distillation[name]?.Section().Allow(NoiseKeys);
        return section["action"] is null
            ? throw section.Fault($"[propagators.{name}] needs 'perambulators' to read, or an 'action' to solve.")
            : new Solved(ReadSolver(name, section), ReadNoise(key => own?[key] ?? distillation[key]));
    }

    // What only concerns all-to-all vectors is left out, so that changing it costs no kept perambulators.
    private static PropagatorSettings ReadSolver(string name, Section section)
    {
        var given = PropagatorSource.ReadSolver(name, section);
        var plain = new PropagatorSettings(given.Action, given.Mass);
        return given with
        {
            LowModes = section["vectors"] is null ? given.LowModes : plain.LowModes,
            Hits = plain.Hits,
            TimeBlock = plain.TimeBlock,
            Interlace = plain.Interlace,
            SpaceInterlace = plain.SpaceInterlace,
        };
    }

    private static DistillationNoise? ReadNoise(Func<string, Setting?> find)
    {
        if (find("hits") is not { } hits)
        {
            NoiseKeys.Select(find).FirstOrDefault(setting => setting is not null)
                ?.Refuse("is for stochastic distillation, which needs 'hits'.");
            return null;
        }

        return hits.Integer() == 0 ? null : new DistillationNoise(hits.Integer())
        {
            Time = Scheme("time-dilution"),
            Spin = Scheme("spin-dilution"),
            Vectors = Scheme("vector-dilution"),
        };

        DilutionScheme Scheme(string key) => find(key) is { } given
            ? DilutionScheme.Parse(given.Text(), problem => given.Fault($"is wrong: {problem}"))
            : DilutionScheme.Full;
    }

    internal sealed record Stored(FilePattern Pattern, FilePattern? Noise, bool IsHermitian) : PerambulatorSource
    {
        public override string ToString() => $"read, with Gamma5Hermitian = {IsHermitian}";
    }

    internal sealed record Solved(PropagatorSettings Settings, DistillationNoise? Noise) : PerambulatorSource
    {
        public override string ToString() => $"{Noise?.ToString() ?? "exact"}; {Settings}";
    }
}
