using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Benchmarks;

/// <summary>The Wilson operator on one core, as a share of that core's FMA peak in the same precision.</summary>
internal sealed class WilsonBenchmark : IBenchmark, ILaneWork<(double Single, double Double)[]>
{
    // The usual count, for the hopping term alone. The time includes the mass term too.
    private const int FlopsPerSite = 1320;
    private const double Mass = 0.1;

    private static readonly (Lattice Lattice, string Where, string Target)[] Cases =
        [(new(4, 4, 4, 4), "in cache", "25%"), (new(8, 8, 8, 24), "from memory", "")];

    public string Name => "wilson";

    public void Run()
    {
        var peak = FmaPeak.FlopsPerSecond();
        Measure.Report($"FMA peak of one core, double, {VectorWidth.Widest.Bits} bits", $"{peak / 1e9:F0} GFLOP/s");
        foreach (var ((lattice, where, target), rate) in Cases.Zip(VectorWidth.Widest.Run(this)))
        {
            Report("single", rate.Single, 2 * peak);
            Report("double", rate.Double, peak);

            void Report(string precision, double flops, double most) => Measure.Report(
                $"Wilson, {precision}, {lattice}, {where}: {flops / 1e9:F0} GFLOP/s",
                $"{100 * flops / most:F0}% of peak",
                target);
        }
    }

    public (double Single, double Double)[] Run<TSingle, TDouble>()
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble> =>
        [.. Cases.Select(c => (FlopsPerSecond<TSingle>(c.Lattice), FlopsPerSecond<TDouble>(c.Lattice)))];

    private static double FlopsPerSecond<T>(Lattice lattice)
        where T : unmanaged, ILanes<T>
    {
        var gauge = new GaugeField(lattice);
        var board = new Checkerboard(gauge.Geometry, new WorkOptions { Threads = 1 });
        var dirac = new WilsonOperator<T>(gauge, board, Mass);
        Field<T> input = new(board.All), output = new(board.All);
        board.All.ForEach(chunk => input[chunk].Fill(new(T.Of(1), default)));

        var seconds = Measure.Best(rounds: 1_000_000 / board.All.Count, () => dirac.Apply(input, output))[0];

        // This constant field has γ4 = 1, so D is m, and m + 2 on the slice that a hop reaches across the boundary.
        var expected = Math.Sqrt(12 * lattice.SliceSites * ((lattice.T - 1) * Mass * Mass + (Mass + 2) * (Mass + 2)));
        return Math.Abs(output.Norm().Max() / expected - 1) < 1e-4
            ? FlopsPerSite * lattice.Sites * T.Count / seconds
            : throw new InvalidOperationException("The Wilson operator gave a wrong result.");
    }
}
