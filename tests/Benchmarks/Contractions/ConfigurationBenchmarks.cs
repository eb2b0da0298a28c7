using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>The paper's spec, from streamed synthetic vectors to all its correlators.</summary>
/// <param name="Seconds">The time of each stage.</param>
/// <param name="PeakBytes">The most resident memory of the whole process.</param>
/// <param name="JobBytes">The part of it that the job added.</param>
/// <param name="Predicted">What <c>wickc explain</c> says.</param>
internal sealed record ConfigurationRun(
    Dictionary<string, double> Seconds, long PeakBytes, long JobBytes, ContractionCost Predicted)
{
    private const long PoolBytes = 256 << 20;

    public double Total => Seconds.Values.Sum();

    public static ConfigurationRun Of(Lattice lattice, ModeCount modes)
    {
        using var vectors = new SyntheticVectors(lattice, modes, PoolBytes);
        var seconds = new Dictionary<string, double>();
        var options = new ContractionOptions
        {
            Backend = Backend.Cpu,
            StageEnded = (stage, time) => seconds[stage] = time.TotalSeconds,
        };

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var before = Environment.WorkingSet;
        var peak = Measure.PeakMemory(() => TimelikePion.Contractions.Contract(
            new Dictionary<string, IVectorSource> { ["light"] = vectors }, new Parameters { ["zV"] = 1 }, options));
        return new ConfigurationRun(
            seconds, peak, peak - before, TimelikePion.Contractions.Estimate(lattice, modes, options));
    }

    public void ReportMemory() => Measure.Report(
        $"  memory, {ByteSize.Format(JobBytes)}, over the predicted",
        $"{(double)JobBytes / Predicted.PeakBytes:0.00}×",
        "0.75× to 1.25×");
}

internal sealed class Scaling : IBenchmark
{
    public string Name => "scaling";

    public int? DefaultOrder => 4;

    public void Run()
    {
        var (lattice, modes) = (new Lattice(24, 24, 24, 2), new ModeCount(48));
        var seconds = Enumerable.Range(0, 5).Min(_ => ConfigurationRun.Of(lattice, modes).Total);
        Measure.Report($"{lattice}, {modes.Dense} dense modes, to all correlators", $"{seconds:0.000} s");

        var sites = Enumerable.Range(0, 3)
            .Select(_ => ConfigurationRun.Of(new Lattice(48, 48, 60, 2), modes))
            .MinBy(run => run.Total)!;
        Measure.Report("10× the sites", $"{sites.Total / seconds:0.0}×", "at most 12×");
        sites.ReportMemory();

        var more = ConfigurationRun.Of(lattice, new ModeCount(10 * modes.Dense));
        Measure.Report("10× the modes", $"{more.Total / seconds:0.0}×", "at most 120×");
        more.ReportMemory();
    }
}

internal sealed class WholeConfiguration : IBenchmark
{
    public string Name => "configuration";

    public int? DefaultOrder => 5;

    public void Run()
    {
        var run = ConfigurationRun.Of(new Lattice(24, 24, 24, 48), new ModeCount(240, Hits: 1));
        Measure.Report(
            $"24³×48, 528 modes, to all correlators, {Environment.ProcessorCount} threads", $"{run.Total:0} s");
        Measure.Report(
            "  of which finding the dilution; fields", $"{run.Seconds["dilution"]:0}; {run.Seconds["fields"]:0} s");
        Measure.Report("  share of the diagrams", $"{run.Seconds["diagrams"] / run.Total:0.0%}", "under 15%");
        Measure.Report("  resident memory of the process", ByteSize.Format(run.PeakBytes), "at most 12 GiB");
        run.ReportMemory();
    }
}
