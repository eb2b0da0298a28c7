using System.Numerics;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Benchmarks.Diagrams;

/// <summary>The diagrams of two examples, against those of release 0.1.0, on the paper's modes and dilution.</summary>
internal sealed class CrossedBenchmark : IBenchmark
{
    private const string Variable = "WICKC_RELEASE";
    private const int PapersSlices = 48;

    public string Name => "crossed";

    public void Run()
    {
        var release = Environment.GetEnvironmentVariable(Variable)
            ?? throw new InvalidOperationException(
                $"Set {Variable} to the folder that holds wickc.dll of release 0.1.0.");
        Race(release, "isospin2-matrices.wick", new ModeCount(0, Hits: 1), PapersSlices, rounds: 2, "15×");
        Race(release, "isospin2-matrices.wick", new ModeCount(240, Hits: 1), slices: 4, rounds: 1, "4×");
        Race(release, "timelike-pion.wick", new ModeCount(240, Hits: 1), slices: 4, rounds: 2, "1×");
    }

    private static void Race(string release, string example, ModeCount modes, int slices, int rounds, string target)
    {
        var path = Path.Combine(Path.GetTempPath(), $"wickc-benchmark-{Guid.NewGuid():N}.h5");
        try
        {
            VectorFiles.WritePlain(path, FirstSlices(modes, slices));
            BuiltSpec[] builds = [new(release, example), new(AppContext.BaseDirectory, example)];
            var values = new Complex[2][];
            var seconds = Measure.Least(rounds, () => Contract(0), () => Contract(1));
            var error = values[0].Zip(values[1], (a, b) => (a - b).Magnitude).Max() / values[0].Max(a => a.Magnitude);
            Measure.Report(
                $"{example}, {modes.Dense} low modes, {slices} slices: {seconds[1]:0.00} s",
                error < 1e-12
                    ? $"{seconds[0] / seconds[1]:0.0}× 0.1.0"
                    : throw new InvalidOperationException($"They differ by {error}."),
                target);

            double Contract(int build)
            {
                (var time, values[build]) = builds[build].Contract(path, Environment.ProcessorCount);
                return time;
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    // Random vectors with all the modes of the paper's lattice, so that a pair of slices costs what it does there.
    private static MemoryVectors FirstSlices(ModeCount modes, int slices)
    {
        var random = new Random(1);
        var vectors = new MemoryVectors("synthetic", new Lattice(3, 3, 3, slices), modes.Total(PapersSlices));
        for (var n = 0; n < vectors.Modes * slices; n++)
        {
            var (mode, time) = Math.DivRem(n, slices);
            var live = modes.LiveComponents(mode, time, PapersSlices);
            for (var k = 0; k < vectors.Lattice.SliceSites * IVectorSource.Components; k++)
            {
                vectors.Slice(VectorKind.V, mode, time)[k] = Draw();
                vectors.Slice(VectorKind.W, mode, time)[k] = (live >> k % IVectorSource.Components & 1) * Draw();
            }
        }

        return vectors;

        Complex Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
    }
}
