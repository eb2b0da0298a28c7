using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>Meson fields on one 24³ slice, against one zgemm a field.</summary>
internal abstract class FieldBenchmark : IBenchmark
{
    protected const int Rounds = 5;
    protected const double Tolerance = 1e-12;

    protected static readonly Lattice Slice = new(24, 24, 24, 1);
    protected static readonly ContractionOptions OneThread = new() { Threads = 1, Backend = Backend.Cpu };

    public abstract string Name { get; }

    public abstract int? DefaultOrder { get; }

    public abstract void Run();

    protected static double[] RaceOnOneThread(FieldRace race, int rounds) =>
        Measure.Least(rounds, () => Measure.Seconds(() => race.Zgemm(1)), () => race.RunningSlice(OneThread));

    protected static void ReportBaseline(FieldRace race, double seconds) => Measure.Report(
        $"OpenBLAS zgemm ({OpenBlas.Core} kernels), one thread", $"{race.ZgemmFlops / seconds / 1e9:0.0} GFLOP/s");
}

internal sealed class DenseFields : FieldBenchmark
{
    public override string Name => "dense";

    public override int? DefaultOrder => 1;

    public override void Run()
    {
        using var vectors = new SyntheticVectors(Slice, new ModeCount(256));
        using var race = new FieldRace(TimelikePion.Contractions, vectors);
        var (single, two) = (OneThread with { Precision = Precision.Single }, OneThread with { Threads = 2 });
        race.Zgemm(threads: 2);
        race.Kernels(single with { Threads = 2 });
        var singleError = race.Check(1e-5);
        race.Kernels(two);
        var error = race.Check(Tolerance);

        var peak = FmaPeak.FlopsPerSecond();
        var seconds = Measure.Least(
            Rounds,
            () => Measure.Seconds(() => race.Zgemm(1)),
            () => Measure.Seconds(() => race.Zgemm(2)),
            () => race.RunningSlice(single),
            () => race.RunningSlice(two),
            () => race.RunningSlice(OneThread));
        race.Check(Tolerance);
        peak = Math.Max(peak, FmaPeak.FlopsPerSecond());

        var (zgemm, zgemmOnTwo) = (seconds[0], seconds[1]);
        var (inSingle, onTwo, kernels) = (seconds[2], seconds[3], seconds[4]);
        var elements = (double)vectors.Modes * vectors.Modes * Slice.SliceSites;
        Measure.Report($"FMA peak, one core, {SimdTarget.WidestBits}-bit", $"{peak / 1e9:0.0} GFLOP/s");
        ReportBaseline(race, zgemm);
        Measure.Report("Difference from zgemm: double, single", $"{error:0.0e0}, {singleError:0.0e0}");
        Measure.Report(
            "For each (i, j, site): baseline, kernels",
            $"{1e9 * race.Fields * zgemm / elements:0.0}, {1e9 * kernels / elements:0.00} ns");
        Measure.Report(
            $"{race.Fields} fields, 256 × 256 modes, one thread, over the baseline",
            $"{race.Fields * zgemm / kernels:0.0}×",
            "20×");
        Measure.Report(
            $"  share of the FMA peak, at {race.Flops / elements:0} flops for each (i, j, site)",
            $"{race.Flops / kernels / peak:0%}",
            "70%");
        Measure.Report("  on two threads, over the baseline on two", $"{race.Fields * zgemmOnTwo / onTwo:0.0}×");
        Measure.Report("Single precision over double", $"{kernels / inSingle:0.00}×", "1.8×");
        Measure.Report("Two threads over one", $"{kernels / onTwo:0.00}×", "1.8×");
    }
}

internal sealed class DilutedFields : FieldBenchmark
{
    public override string Name => "diluted";

    public override int? DefaultOrder => 2;

    public override void Run()
    {
        using var vectors = new SyntheticVectors(Slice, new ModeCount(240, Hits: 1), dilutedSlices: 48);
        vectors.MakeWilsonLowModes();
        using var race = new FieldRace(TimelikePion.Contractions, vectors);
        var seconds = RaceOnOneThread(race, rounds: 2);
        race.Check(Tolerance);
        ReportBaseline(race, seconds[0]);
        Measure.Report(
            "240 Wilson low and 288 diluted modes, over the dense baseline",
            $"{race.Fields * seconds[0] / seconds[1]:0.0}×",
            "80×");
    }
}

internal sealed class OneField : FieldBenchmark
{
    public override string Name => "gamma5";

    public override int? DefaultOrder => 3;

    public override void Run()
    {
        using var vectors = new SyntheticVectors(Slice, new ModeCount(256));
        using var race = new FieldRace(PionAtRest.Contractions, vectors);
        var seconds = RaceOnOneThread(race, Rounds);
        race.Check(Tolerance);
        ReportBaseline(race, seconds[0]);
        Measure.Report("γ5 at rest alone, over zgemm", $"{seconds[0] / seconds[1]:0.00}×", "1.0×");
    }
}
