using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Benchmarks.Contractions;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Specs;
using ContractionCompiler.Tests;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Benchmarks.Distillation;

/// <summary>
/// Exact distillation with 64 synthetic eigenvectors on 24³×48, on one thread and from one source slice.
/// </summary>
internal sealed class DistillationBenchmark : IBenchmark
{
    private const int Eigenvectors = 64;

    private static readonly Lattice Lattice = new(24, 24, 24, 48);

    private static readonly ContractionOptions Options =
        new() { Backend = Backend.Cpu, Threads = 1, Sources = SourceSlices.Of(0) };

    public string Name => "distillation";

    public int? DefaultOrder => 8;

    public void Run()
    {
        using var data = new SyntheticDistillation(Lattice, Eigenvectors);
        TimeDiagrams(data);
        TimeElementals(data);
    }

    private static void TimeElementals(SyntheticDistillation data)
    {
        IReadOnlyList<CorrelatorMatrix> pions = [];
        var seconds = Measure.Least(
            rounds: 2,
            () => Enumerable.Range(0, 5).Min(time => Zgemm(data, default, time).Seconds),
            () => Stage("fields", Elementals.Contractions, data, out pions));
        foreach (var (n, pion) in pions.Index())
        {
            Check(data, pion, new(n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1));
        }

        Measure.Report(
            $"Elementals for {pions.Count} momenta: {seconds[1]:0.0} s, over one zgemm a momentum",
            $"{pions.Count * Lattice.T * seconds[0] / seconds[1]:0.0}×",
            "10×");
    }

    private static void TimeDiagrams(SyntheticDistillation data)
    {
        var program = DistilledBasis.Contractions;
        var cost = program.Estimate(Lattice, new ModeCount(0) { Distillation = data.Sources }, Options);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var before = Environment.WorkingSet;
        IReadOnlyList<CorrelatorMatrix> matrices = [];
        var peak = Measure.PeakMemory(() => program.Contract(data.Input, new(), Options));
        var best = Measure.Least(
            rounds: 2, () => 1 / FmaPeak.FlopsPerSecond(), () => Stage("diagrams", program, data, out matrices));
        Check(data, matrices.Single(matrix => matrix.Name == "pionAtRest"), default);
        Measure.Report(
            $"Diagrams of a ρ and ππ basis: {best[1]:0.0} s, of the FMA peak",
            $"{cost.DiagramFlops / best[1] * best[0]:0%}",
            "70%");
        Measure.Report(
            $"Their memory, over the {ByteSize.Format(cost.PeakBytes)} predicted",
            $"{(double)(peak - before) / cost.PeakBytes:0.00}×",
            "0.75× to 1.25×");
    }

    private static double Stage(
        string name, ContractionProgram program, SyntheticDistillation data, out IReadOnlyList<CorrelatorMatrix> result)
    {
        Dictionary<string, TimeSpan> stages = [];
        result = program.Contract(data.Input, new(), Options with { StageEnded = stages.Add });
        return stages[name].TotalSeconds;
    }

    // Φ = L^(-3/2) V† e^(-ip·x) V, with the phase applied beforehand, untimed.
    private static (Matrix<Complex> Phi, double Seconds) Zgemm(SyntheticDistillation data, Momentum p, int time)
    {
        var (plain, turned) = (data.Slice(time), GC.AllocateArray<Complex>(Eigenvectors * data.Length, pinned: true));
        Complex[] waves =
            [.. Enumerable.Range(0, Lattice.SliceSites).Select(site => DiracMatrices.PlaneWave(Lattice, p, site))];
        for (var n = 0; n < turned.Length; n++)
        {
            turned[n] = Complex.Conjugate(waves[n % data.Length / 3]) * plain[n];
        }

        var phi = new Complex[Eigenvectors * Eigenvectors];
        var (left, right) =
            (Marshal.UnsafeAddrOfPinnedArrayElement(plain, 0), Marshal.UnsafeAddrOfPinnedArrayElement(turned, 0));
        var seconds = Measure.Seconds(() =>
            OpenBlas.MultiplyByAdjoint(threads: 1, Eigenvectors, Eigenvectors, data.Length, left, right, phi));
        GC.KeepAlive(turned);
        return (Matrix<Complex>.Build.DenseOfColumnMajor(Eigenvectors, Eigenvectors, phi), seconds);
    }

    // With τ = γ5 H, a pion's correlator is tr[Φ(t) H Φ(0)† H].
    private static void Check(SyntheticDistillation data, CorrelatorMatrix pion, Momentum p)
    {
        const int Time = 47;
        var spin = Matrix<Complex>.Build.DenseIdentity(4);
        var sink = spin.KroneckerProduct(Zgemm(data, p, Time).Phi);
        var source = spin.KroneckerProduct(Zgemm(data, p, 0).Phi).ConjugateTranspose();
        var expected = (sink * data.H).PointwiseMultiply((source * data.H).Transpose()).RowSums().Sum();
        if (!((pion[0, 0, Time] - expected).Magnitude <= 1e-10 * expected.Magnitude))
        {
            throw new InvalidOperationException($"{pion.Name} is {pion[0, 0, Time]}, where zgemm gives {expected}.");
        }
    }
}
