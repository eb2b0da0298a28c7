using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Tests.Naive;
using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

public sealed class ContractionTests
{
    private static readonly Lattice Small = new(3, 2, 2, 6);

    public static TheoryData<string> Programs => [nameof(TimelikePion), nameof(OtherChannels), nameof(Awkward)];

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void BothSpecsMatchTheirReferences(int bits)
    {
        using var light = VectorFiles.Open(TestFiles.Reference("light.h5"));
        using var strange = VectorFiles.Open(TestFiles.Reference("strange.h5"));
        var vectors = new Dictionary<string, IVectorSource> { ["light"] = light, ["strange"] = strange };
        var options = Inputs.OnCpu with { VectorBits = bits };

        Agreement.Within(
            1e-11, Reference("timelike-pion"),
            TimelikePion.Contractions.Contract(vectors, Inputs.Parameters, options));
        Agreement.Within(
            1e-11, Reference("other-channels"),
            OtherChannels.Contractions.Contract(vectors, Inputs.Parameters, options));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void SkippingZeroRowsChangesNothing(string name)
    {
        var vectors = Inputs.For(Program(name), Small, new ModeCount(3, Hits: 1));
        Agreement.Within(
            1e-11, Contract(name, Inputs.AsDense(vectors), Inputs.OnCpu), Contract(name, vectors, Inputs.OnCpu));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void FieldsGivenAsInputGiveTheSameCorrelators(string name)
    {
        var vectors = Inputs.For(Program(name), new Lattice(3, 3, 1, 4), new ModeCount(2, Hits: 1));
        var fromFields = Program(name).Contract(new NaiveFields(vectors), Inputs.Parameters, Inputs.OnCpu);
        Agreement.Within(1e-11, Contract(name, vectors, Inputs.OnCpu), fromFields);
    }

    [Theory]
    [InlineData(Precision.Double)]
    [InlineData(Precision.Single)]
    public void ThreadsChangeNoBit(Precision precision)
    {
        var vectors = Inputs.For(TimelikePion.Contractions, new Lattice(3, 3, 2, 4), new ModeCount(70, Hits: 1));
        var options = Inputs.OnCpu with { Precision = precision };
        var one = Contract(nameof(TimelikePion), vectors, options with { Threads = 1, ReadAhead = false });
        Agreement.Within(0, one, Contract(nameof(TimelikePion), vectors, options with { Threads = 5 }));
    }

    [Fact]
    public void ASliceWithNoLiveModeIsZero()
    {
        var vectors = Inputs.For(OtherChannels.Contractions, Small, new ModeCount(3));
        for (var mode = 0; mode < 3; mode++)
        {
            ((MemoryVectors)vectors["light"]).Slice(VectorKind.W, mode, time: 2).Clear();
        }

        var name = nameof(OtherChannels);
        Agreement.Within(
            1e-11, Contract(name, Inputs.AsDense(vectors), Inputs.OnCpu), Contract(name, vectors, Inputs.OnCpu));
    }

    [Fact]
    public void TimesWhereQuarkLinesShareNoiseAreMarked()
    {
        var vectors = Inputs.For(TimelikePion.Contractions, new Lattice(1, 1, 1, 12), new ModeCount(2, Hits: 1));
        var set1 = Contract(nameof(TimelikePion), vectors, Inputs.OnCpu).Single(matrix => matrix.Name == "set1");

        Assert.Equal([0, 1, 11], Biased(set1, 0, 0));
        Assert.Equal([0, 1, 2, 10, 11], Biased(set1, 0, 1));
        Assert.Equal([0, 1, 2, 3, 9, 10, 11], Biased(set1, 1, 1));
    }

    [Fact]
    public void TwoMesonsOnOneSliceAreAlwaysBiasedButExactModesNever()
    {
        var lattice = new Lattice(1, 1, 1, 8);
        var noisy = Inputs.For(OtherChannels.Contractions, lattice, new ModeCount(0, Hits: 1));
        var exact = Inputs.For(OtherChannels.Contractions, lattice, new ModeCount(4));

        Assert.Equal(Enumerable.Range(0, 8), Biased(Contract(nameof(OtherChannels), noisy, Inputs.OnCpu)[0], 0, 0));
        Assert.Empty(Biased(Contract(nameof(OtherChannels), exact, Inputs.OnCpu)[0], 0, 0));
    }

    [Fact]
    public void MissingOrMismatchedInputIsRefusedByName()
    {
        var light = Inputs.Random(Small, new ModeCount(2), seed: 0);
        var strange = Inputs.Random(Small with { T = 4 }, new ModeCount(2), seed: 1);

        Assert.Contains("'strange'", Refusal(() =>
            Contract(nameof(OtherChannels), new() { ["light"] = light }, Inputs.OnCpu)));
        Assert.Contains("3×2×2×4", Refusal(() =>
            Contract(nameof(OtherChannels), new() { ["light"] = light, ["strange"] = strange }, Inputs.OnCpu)));
        Assert.Contains("'zV'", Refusal(() => TimelikePion.Contractions.Contract(
            new Dictionary<string, IVectorSource> { ["light"] = light }, new Parameters())));
    }

    [Fact]
    public void NaNInTheVectorsIsRefused()
    {
        var light = Inputs.Random(Small, new ModeCount(2), seed: 0);
        light.Slice(VectorKind.V, 1, 3)[7] = double.NaN;
        Assert.Contains("not finite", Refusal(() =>
            Contract(nameof(TimelikePion), new() { ["light"] = light }, Inputs.OnCpu)));
    }

    [Fact]
    public void CancellingStopsTheJob()
    {
        using var stop = new CancellationTokenSource();
        var options = Inputs.OnCpu with { Cancellation = stop.Token, Progress = _ => stop.Cancel() };
        var vectors = Inputs.For(TimelikePion.Contractions, Small, new ModeCount(2));
        Assert.Throws<OperationCanceledException>(() => Contract(nameof(TimelikePion), vectors, options));
    }

    internal static ContractionProgram Program(string name) =>
        new[] { TimelikePion.Contractions, OtherChannels.Contractions, Awkward.Contractions }
            .Single(program => program.Name == name);

    internal static IReadOnlyList<CorrelatorMatrix> Contract(
        string name, Dictionary<string, IVectorSource> vectors, ContractionOptions options) =>
        Program(name).Contract(vectors, Inputs.Parameters, options);

    internal static IReadOnlyList<CorrelatorMatrix> Reference(string spec) =>
        CorrelatorFile.Read(TestFiles.Reference($"{spec}.expected.csv")).Single().Matrices;

    private static string Refusal(Action action) => Assert.Throws<InputException>(action).Message;

    private static IEnumerable<int> Biased(CorrelatorMatrix matrix, int sink, int source) =>
        Enumerable.Range(0, matrix.TimeExtent).Where(t => matrix.IsBiased(sink, source, t));
}
