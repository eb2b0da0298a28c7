using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

public sealed class SourceAndNoiseTests
{
    private static readonly Lattice Small = new(3, 1, 1, 4);

    [Theory]
    [InlineData("all", new[] { 0, 1, 2, 3, 4, 5, 6, 7 })]
    [InlineData("Every 3", new[] { 0, 3, 6 })]
    [InlineData("every 4 from 1", new[] { 1, 5 })]
    [InlineData("7, 0..2 4-5", new[] { 0, 1, 2, 4, 5, 7 })]
    public void SourceSlicesAreReadAsPeopleWriteThem(string text, int[] slices)
    {
        var read = Parse(text);
        Assert.Equal(slices, read.On(8));
        Assert.Equal(slices, Parse(read.ToString()).On(8));
    }

    [Theory]
    [InlineData("", "expected slices")]
    [InlineData("every 0", "expected slices")]
    [InlineData("3..1", "expected slices")]
    [InlineData("-1", "expected slices")]
    [InlineData("0, 8", "0 to 7")]
    [InlineData("1, 0..2", "1 is given twice")]
    public void OtherSourceSlicesAreRefused(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Parse(text).On(8)).Message);

    [Fact]
    public void TheMeanOverSingleSourceSlicesIsTheWholeResult()
    {
        var program = OtherChannels.Contractions;
        var vectors = Inputs.For(program, Small, new ModeCount(2, Hits: 1));
        var parts = Enumerable.Range(0, Small.T)
            .Select(t0 => program.Contract(vectors, new(), Inputs.OnCpu with { Sources = SourceSlices.Of(t0) }))
            .ToList();
        foreach (var (n, mean) in parts[0].Index())
        {
            foreach (var (a, b, t) in mean.Entries())
            {
                mean[a, b, t] = parts.Select(part => part[n][a, b, t]).Aggregate((x, y) => x + y) / Small.T;
            }
        }

        Agreement.Within(1e-12, program.Contract(vectors, new(), Inputs.OnCpu), parts[0]);
    }

    [Fact]
    public void TooFewHitsAreRefusedWithTheNumberNeeded() => Assert.Contains(
        "pions[pions, pions] has a diagram with 6 quark lines of 'light'",
        Refusal(Inputs.Random(Small, new ModeCount(1, Hits: 5), seed: 0, isLabelled: true)));

    [Fact]
    public void HitsThatAreNotStatedAreRefused() => Assert.Contains(
        "must be given. Giving the hits divides the noise modes",
        Refusal(Inputs.Random(Small, new ModeCount(1, Hits: 6), seed: 0)));

    [Fact]
    public void HitsThatDoNotFollowOneAnotherAreRefused()
    {
        var vectors = Inputs.Random(Small, new ModeCount(0, Hits: 6), seed: 0, isLabelled: true);
        vectors.Slice(VectorKind.W, mode: 30, time: 3)[0] = 1;
        Assert.Contains("the modes 6 and 30 differ", Refusal(vectors));
    }

    [Theory]
    [InlineData(0, 3, 0, 4, "Every W is zero, and so")]
    [InlineData(0, 3, 1, 2, "on the slices 1, 2,")]
    [InlineData(2, 1, 0, 4, "for the mode 2.")]
    public void ZerosThatNoDilutionExplainsAreWarnedOf(int mode, int modes, int slice, int slices, string phrase)
    {
        var vectors = Inputs.Random(Small, new ModeCount(3), seed: 0);
        for (var n = 0; n < modes * slices; n++)
        {
            vectors.Slice(VectorKind.W, mode + n % modes, slice + n / modes).Clear();
        }

        List<string> warnings = [];
        Contract(vectors, Inputs.OnCpu with { Warn = warnings.Add });
        Assert.Contains(phrase, Assert.Single(warnings));
    }

    private static SourceSlices Parse(string text) => SourceSlices.Parse(text, problem => new InputException(problem));

    private static void Contract(IVectorSource light, ContractionOptions options) =>
        IdenticalPions.Contractions.Contract(
            new Dictionary<string, IVectorSource> { ["light"] = light }, new(), options);

    private static string Refusal(IVectorSource light) =>
        Assert.Throws<InputException>(() => Contract(light, Inputs.OnCpu with { SeparateNoises = true })).Message;
}
