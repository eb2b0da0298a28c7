using System.Diagnostics;
using System.Numerics;
using System.Reflection;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>
/// A whole <c>wickc contract</c> of the paper's spec, from a plain file in the page cache to its correlators, against
/// the baseline's fields alone. Both use every core. The variable WICKC names another build's wickc.dll to time.
/// </summary>
internal sealed class WholeProcess : IBenchmark
{
    private const int Modes = 288;
    private const int Rounds = 2;

    private static readonly Lattice Lattice = new(16, 16, 16, 4);

    public string Name => "process";

    public int? DefaultOrder => 3;

    private static string Tool => Environment.GetEnvironmentVariable("WICKC")
        ?? typeof(WholeProcess).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "wickc").Value!;

    public void Run()
    {
        var folder = Directory.CreateTempSubdirectory("wickc-benchmark-");
        try
        {
            using var spec = new StreamReader(
                typeof(WholeProcess).Assembly.GetManifestResourceStream("timelike-pion.wick")!);
            File.WriteAllText(Path.Combine(folder.FullName, "paper.wick"), spec.ReadToEnd());
            using var vectors = new SyntheticVectors(Lattice, new ModeCount(Modes));
            Race("unrelated V and W", vectors, folder.FullName);
            vectors.MakeWilsonLowModes();
            Race("Wilson low modes", vectors, folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Race(string what, SyntheticVectors vectors, string folder)
    {
        var path = Path.Combine(folder, "vectors.h5");
        File.Delete(path);
        VectorFiles.WritePlain(path, vectors);
        var pionFields = new Complex[Lattice.T][];
        var seconds = Measure.Least(
            Rounds,
            () => Lattice.T * Enumerable.Range(0, Lattice.T).Min(time => Zgemm(vectors, time, out pionFields[time])),
            () => Measure.Seconds(() => Contract(folder)));
        Check(CorrelatorFile.Read(Path.Combine(folder, "correlators.h5")).Single(), pionFields);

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

    private static void Contract(string folder)
    {
        string[] arguments =
        [
            Tool, "contract", "paper.wick", "--vectors", "light=vectors.h5", "--set", "zV=1",
            "--backend", "cpu", "--out", "correlators.h5",
        ];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardError = true })!;
        var messages = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"wickc failed: {messages}");
        }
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
