using System.Numerics;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Cli.Tests;

public sealed class PropagatorsTests : IDisposable
{
    private static readonly GaugeField Field =
        new QuenchedEnsemble(new(new Lattice(3, 3, 3, 4), 2.6) { Thermalisation = 2 }).Configuration(0);

    private readonly ScratchFolder folder = new();

    public PropagatorsTests() => GaugeFile.WriteIldg(folder["gauge"], Field);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "compact")]
    [InlineData("--plain", "plain")]
    public void EitherLayoutHoldsWhatTheLibraryMakes(string layout, string format)
    {
        var settings = new PropagatorSettings(QuarkAction.Clover, -0.1)
        {
            Csw = 1.1,
            LowModes = 3,
            Hits = 2,
            TimeBlock = 1,
            Interlace = 2,
            Seed = 7,
            Configuration = 5,
        };

        var run = Run("--action Clover --mass -0.1 --csw 1.1 --low-modes 3 --hits 2 --time-block 1 --interlace 2 "
            + $"--seed 7 --config 5 {layout}").Succeeds();

        Assert.Contains("3 low modes and 48 diluted noise vectors", run.Output, StringComparison.Ordinal);
        using IVectorSource expected = AllToAll.Solve(Field, settings), found = VectorFiles.Open(folder["v.h5"]);
        Assert.Equal(Numbers(expected), Numbers(found));
        var description = Wickc.Run("inspect", folder["v.h5"]).Succeeds().Output;
        Assert.All(
            [format, "clover", Field.Checksum()], fact => Assert.Contains(fact, description, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--action wilsen --mass 0.1", "Did you mean 'wilson'?")]
    [InlineData("--action wilson --mass 0,1", "--mass 0,1: expected a number")]
    [InlineData("--action wilson", "--mass")]
    [InlineData("--action clover --mass 0.1", "csw")]
    [InlineData("--action wilson --mass 0.1 --m0 1.4", "--m0 is for overlap quarks")]
    [InlineData("--action wilson --mass 0.1 --low-modes 1.5", "expected a whole number")]
    [InlineData("--action wilson --mass 0.1 --low-modes 100000", "low modes on 3³×4")]
    [InlineData("--action overlap --mass -0.1", "An overlap mass")]
    public void BadOptionsAreRefused(string options, string cause)
    {
        Run(options).IsRefused(cause);

        Assert.Single(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void TheGaugeFieldIsNotOverwritten() => Wickc
        .Run("propagators", folder["gauge"], "--action", "wilson", "--mass", "0.1", "--out", folder["gauge"])
        .IsRefused("This is an input");

    [Fact]
    public void ASolverThatFallsShortFailsAndWritesNothing()
    {
        var run = Run("--action wilson --mass 0.1 --max-iterations 2");

        Assert.Equal(1, run.Status);
        Assert.Contains("did not reach", run.Error, StringComparison.Ordinal);
        Assert.Single(Directory.GetFileSystemEntries(folder.Root));
    }

    private static IEnumerable<Complex> Numbers(IVectorSource source) =>
        from kind in Enum.GetValues<VectorKind>()
        from mode in Enumerable.Range(0, source.Modes)
        from time in Enumerable.Range(0, source.Lattice.T)
        from number in Slice(source, kind, mode, time)
        select number;

    private static Complex[] Slice(IVectorSource source, VectorKind kind, int mode, int time)
    {
        var slice = new Complex[source.Lattice.SliceSites * IVectorSource.Components];
        source.Read(kind, mode, time, 0, slice);
        return slice;
    }

    private Wickc Run(string options) =>
        Wickc.Run(["propagators", folder["gauge"], .. options.Trim().Split(' '), "--out", folder["v.h5"]]);
}
