using System.Numerics;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>Seeded synthetic inputs.</summary>
internal static class Inputs
{
    public static ContractionOptions OnCpu { get; } = new() { Backend = Backend.Cpu };

    public static Parameters Parameters { get; } = new() { ["zV"] = 1.3936 };

    /// <summary>Random vectors for each propagator of a program, each with one dense mode more than the last.</summary>
    public static Dictionary<string, IVectorSource> For(ContractionProgram program, Lattice lattice, ModeCount modes) =>
        program.Propagators.Index().ToDictionary(
            name => name.Item,
            name => (IVectorSource)Random(lattice, modes with { Dense = modes.Dense + name.Index }, seed: name.Index));

    /// <summary>The same vectors, claiming to have no zeros, so that nothing is skipped.</summary>
    public static Dictionary<string, IVectorSource> AsDense(Dictionary<string, IVectorSource> vectors) =>
        vectors.ToDictionary(pair => pair.Key, pair => (IVectorSource)new Dense(pair.Value));

    /// <summary>Random vectors, which if they are labelled say how many low modes and hits they have.</summary>
    public static MemoryVectors Random(Lattice lattice, ModeCount modes, int seed, bool isLabelled = false)
    {
        var random = new Random(seed);
        var vectors = new MemoryVectors(
            $"random vectors {seed}", lattice, modes.Total(lattice.T), isLabelled ? modes.Dense : null)
        {
            Hits = isLabelled ? modes.Hits : null,
        };
        for (var n = 0; n < 2 * vectors.Modes * lattice.T; n++)
        {
            var (kind, mode, time) = ((VectorKind)(n % 2), n / 2 % vectors.Modes, n / 2 / vectors.Modes);
            var live = kind == VectorKind.V ? DilutionScan.AllComponents : modes.LiveComponents(mode, time, lattice.T);
            var slice = vectors.Slice(kind, mode, time);
            for (var k = 0; k < slice.Length; k++)
            {
                slice[k] = (live >> k % 12 & 1) * new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            }
        }

        return vectors;
    }

    private sealed class Dense(IVectorSource source) : IVectorSource
    {
        public string Name => source.Name;

        public Lattice Lattice => source.Lattice;

        public int Modes => source.Modes;

        public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination) =>
            source.Read(kind, mode, time, firstSite, destination);

        public int LiveComponents(int mode, int time) => DilutionScan.AllComponents;

        public void Dispose() => source.Dispose();
    }
}
