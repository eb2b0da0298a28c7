using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>
/// A whole <c>wickc contract</c> of the paper's spec, from a plain file in the page cache to its correlators, against
/// the baseline's fields alone. Both use every core.
/// </summary>
internal sealed class WholeProcess : IBenchmark
{
    private const int Modes = 288;
    private const int Rounds = 2;

    private static readonly Lattice Lattice = new(16, 16, 16, 4);

    public string Name => "process";

    public int? DefaultOrder => 3;

    public void Run()
    {
        using var vectors = new SyntheticVectors(Lattice, new ModeCount(Modes));
        Race("unrelated V and W", vectors);
        vectors.MakeWilsonLowModes();
        Race("Wilson low modes", vectors);
    }

    private static void Race(string what, SyntheticVectors vectors)
    {
        using var wickc = new Wickc();
        VectorFiles.WritePlain(wickc.PathOf("vectors.h5"), vectors);
        var pionFields = new Complex[Lattice.T][];
        var seconds = Measure.Least(
            Rounds,
            () => Lattice.T * Enumerable.Range(0, Lattice.T).Min(time => Zgemm(vectors, time, out pionFields[time])),
            () => wickc.Contract("timelike-pion.wick", "--set", "zV=1").Seconds);
        Check(CorrelatorFile.Read(wickc.PathOf("correlators.h5")).Single(), pionFields);

        var baseline = Specs.TimelikePion.Contractions.Kernels.Single().Fields.Count * seconds[0];
        Measure.Report(
            $"{Modes} modes, {what}: {seconds[1]:0.0} s, over the baseline", $"{baseline / seconds[1]:0.0}×", "20×");
    }

    // The seconds for the transpose of w† γ5 v on one slice, with γ5 applied beforehand.
    private static double Zgemm(SyntheticVectors vectors, int time, out Complex[] field)
    {
        using var turned = new NativeBuffer(16L * Modes * vectors.SliceLength);
        for (var mode = 0; mode < Modes; mode++)
        {
            var w = turned.Span<Complex>((long)mode * vectors.SliceLength, vectors.SliceLength);
            vectors.Read(VectorKind.W, mode, time, 0, w);
            for (var n = 0; n < w.Length; n++)
            {
                w[n] *= VectorRecipe.Gamma5(n % IVectorSource.Components);
            }
        }

        var product = field = new Complex[Modes * Modes];
        var (threads, v) = (Environment.ProcessorCount, vectors.SliceOfV(time));
        return Measure.Seconds(() =>
            OpenBlas.MultiplyByAdjoint(threads, Modes, Modes, vectors.SliceLength, v, turned.Address, product));
    }

    // The pion at rest is the mean over s of tr[M(s + t) M(s)].
    private static void Check(Measurement measurement, Complex[][] fields)
    {
        var pion = measurement.Matrices.Single(matrix => matrix.Name == "pion0");
        var times = Enumerable.Range(0, Lattice.T).ToArray();
        var expected = Array.ConvertAll(times, t => times.Aggregate(
            Complex.Zero, (sum, s) => sum + Trace(fields[(s + t) % Lattice.T], fields[s])) / Lattice.Sites);
        var error = times.Max(t => (pion[0, 0, t] - expected[t]).Magnitude) / expected.Max(value => value.Magnitude);
        if (!(error <= 1e-11))
        {
            throw new InvalidOperationException($"The pion's correlator differs from zgemm's by {error:0.0e0}.");
        }
    }

    private static Complex Trace(Complex[] a, Complex[] b) => Enumerable.Range(0, a.Length)
        .Aggregate(Complex.Zero, (sum, n) => sum + a[n] * b[n % Modes * Modes + n / Modes]);
}
