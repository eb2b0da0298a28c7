using System.Numerics;
using ContractionCompiler.Generator.Emit;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Tests.Planning;

/// <summary>That plans are cheap. That they are right is tested by running them.</summary>
public sealed class PlanTests
{
    private const string Quarks = """
        module Planned
        let a = singlet "a"
        let b = singlet "b"
        let c = singlet "c"
        let d = singlet "d"
        let meson x y p = bilinear x gamma5 y (0, 0, p)

        """;

    private static readonly Plan Paper = PlanOf(Specs.Example("timelike-pion.wick"));

    [Fact]
    public void ThePapersSpecStoresItsPolarisedCurrentsAndNotTheirParts() =>
        Assert.Equal(68, Paper.Kernels.Single().Fields.Length);

    [Fact]
    public void ThePapersGammasTakeTwoThirdsOfTheProductsOfTheChiralBasis() =>
        Assert.Equal(24, 3 * Paper.Kernels.Single().Sums.Sum(sum => sum.Terms.Length));

    // Each of the 41 ππ operators has four terms, and serves as a sink and as a source.
    [Fact]
    public void EachPionPairIsMultipliedOnce() => Assert.Equal(41 * 4, Products(Paper));

    [Fact]
    public void OneFieldAtRestIsAPlainProductInTheBasisOfTheInput()
    {
        var plan = PlanOf(Quarks + """let m = correlators [ "m", meson a b 0 ]""");
        Assert.All(plan.Kernels, kernel => Assert.True(
            kernel is { Basis.Partner: 0, Sums: [{ Terms.Length: 4, Fourier.IsPlainAlongX: true }] }));
    }

    [Fact]
    public void ACommonFactorIsMultipliedOnce()
    {
        var plan = PlanOf(Quarks + """
            let m = correlators [ "m", sum [ for n in [ 1 .. 5 ] -> meson a b 1 * shift n (meson b c 0) ] ]
            """);

        // One product for the sink and one for the source, in place of five each.
        Assert.Equal(2, Products(plan));
    }

    [Fact]
    public void ProductsAreOrderedToShareTheCommonPair()
    {
        var (common, others) = (Field(0), Enumerable.Range(1, 3).Select(Field));
        var words = others.Select((first, n) => new Word(n, [new(first, 0), new(common, 0), new(common, 1)]));
        var trees = ProductOrder.Choose(words).Values;
        Assert.Single(trees.Select(tree => tree.Factors!.Value.Right).Distinct());

        static MesonField Field(int p) => new("q", GammaProduct.Gamma5, "q", new(p, 0, 0));
    }

    [Fact]
    public void ALoopAndItsMirrorImageAreOneTable()
    {
        var plan = PlanOf(Quarks + """
            let there = correlators [ "m", meson a b 1 ]
            let back = correlators [ "m", meson b a (-1) ]
            """);
        var loops = Loops(plan).ToList();
        Assert.Same(loops[0].Loop, loops[1].Loop);
        Assert.NotEqual(loops[0].IsMirrored, loops[1].IsMirrored);
    }

    [Fact]
    public void FactorisationFindsTheRankAndKeepsTheMatrix()
    {
        var random = new Random(3);
        var (left, right) = (Vectors(), Vectors());
        var entries = (
            from row in Enumerable.Range(0, 9)
            from column in Enumerable.Range(0, 9)
            let value = left.Zip(right).Aggregate(Complex.Zero, (sum, k) => sum + k.First[row] * k.Second[column])
            select (Row: row, Column: column, Value: value)).ToList();

        var terms = RankFactorisation.Of(entries).ToList();

        Assert.Equal(3, terms.Count);
        Assert.All(entries, entry => Assert.InRange(
            terms.Aggregate(entry.Value, (rest, term) => rest
                - term.Left.Find(part => part.Item2 == entry.Row).Item1
                * term.Right.Find(part => part.Item2 == entry.Column).Item1).Magnitude,
            0,
            1e-12));

        Complex[][] Vectors() => [.. Enumerable.Range(0, 3).Select(_ =>
            Enumerable.Range(0, 9).Select(_ => new Complex(random.Next(-3, 4), random.Next(-3, 4))).ToArray())];
    }

    [Theory]
    [InlineData("Fields")]
    [InlineData("CpuKernels")]
    [InlineData("Diagrams")]
    public Task ThePapersGeneratedCodeIsAsReviewed(string part)
    {
        var files = KernelFiles.For(Specs.Clean(Specs.Example("timelike-pion.wick")));
        return Snapshots.Match($"TimelikePion.{part}", files.Single(file => file.Part == part).Text, "cs");
    }

    private static Plan PlanOf(string spec) => Plan.For(Specs.Clean(spec).Contracted);

    private static IEnumerable<ShiftedLoop> Loops(Plan plan) => plan.Matrices
        .SelectMany(matrix => matrix.Elements)
        .SelectMany(element => element.Terms)
        .SelectMany(term => term.Loops);

    private static int Products(Plan plan) => PlanSummary.Products(Loops(plan).Select(shifted => shifted.Loop));
}
