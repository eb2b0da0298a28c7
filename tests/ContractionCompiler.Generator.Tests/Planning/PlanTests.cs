using System.Text;
using ContractionCompiler.Generator.Emit;
using ContractionCompiler.Generator.Planning;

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

    [Fact]
    public void OneFieldAtRestIsAPlainProductInTheBasisOfTheInput()
    {
        var plan = PlanOf(Quarks + """let m = correlators [ "m", meson a b 0 ]""");
        Assert.All(plan.Kernels, kernel => Assert.True(
            kernel is { Basis.Partner: 0, Sums: [{ Terms.Length: 4, Fourier.IsPlainAlongX: true }] }));
    }

    [Fact]
    public void IdenticalMesonsAreCountedAndNotPermuted()
    {
        // One diagram for each way to write 7 as a sum.
        var plan = PlanOf("open Std\nlet m = correlators [ \"m\", pown (piPlus rest) 7 ]");
        var (sink, source) = Assert.Single(plan.ShapePairs);
        Assert.Equal(15, plan.Contractor.Count(sink, source));
    }

    [Fact]
    public void OperatorsThatDifferInMomentaShareTheirShapes() =>
        Assert.Equal(Paper.ShapePairs.Length, PlanOf(Specs.Example("rho-irreps.wick")).ShapePairs.Length);

    [Fact]
    public void TheLargestExampleIsUnderHalfAMegabyte()
    {
        var files = Specs.Compile(Specs.Example("rho-irreps.wick")).Emit();
        Assert.InRange(files.Sum(file => Encoding.UTF8.GetByteCount(file.Text)), 1, 500_000);
    }

    [Fact]
    public void ATermWhoseDiagramsAllCancelNeedsNoPropagator()
    {
        var plan = PlanOf("""
            open Std
            let m = correlatorsBetween [ "a", piZero rest + bilinear s gamma5 s rest ] [ "b", piZero rest ]
            """);
        Assert.Equal("light", Assert.Single(plan.Kernels).W);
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

    private static Plan PlanOf(string text)
    {
        var spec = Specs.Clean(text);
        return new(spec.Contractor, spec.Contracted);
    }
}
