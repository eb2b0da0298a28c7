using ContractionCompiler.Generator.Stages;

namespace ContractionCompiler.Generator.Tests.Language;

public sealed class OutputTests
{
    private const string Start = "open Std\nlet pi n = correlators [ \"pi\", piPlus (0, 0, n) ]\n";

    [Theory]
    [InlineData("let a, b = pi 0, pi 1", "a b")]
    [InlineData("let a = pi 0\nlet b = a", "a b")]
    [InlineData("let a = pi 0\nlet a = a |> averageRotations", "a")]
    [InlineData("let private a = pi 0\nlet b = a |> averageRotations", "b")]
    [InlineData("let all = List.map pi [ 0; 1 ]", "all_1 all_2")]
    [InlineData("let a = pi 1\nlet all = List.map pi [ 0; 1 ]\nlet all_1 = pi 2", "a all_2 all_1")]
    [InlineData("let fit = [ pi 0; pi 1 ] |> fitDispersion 4", "fit_1 fit_2 fit")]
    [InlineData("let private a = pi 0\nlet fit = [ a ] |> fitDispersion 4", "a fit")]
    [InlineData("let model = gounarisSakurai", "")]
    public void EachMatrixAndResultHasAName(string declarations, string names) =>
        Assert.Equal(names, string.Join(' ', Specs.Clean(Start + declarations).Outputs.Select(output => output.Name)));

    [Fact]
    public void DocumentationFollowsItsName()
    {
        var spec = Specs.Clean(
            $"/// The module.\nmodule M\n{Start}/// Two\n/// lines.\nlet a = pi 0\n// None.\nlet b = pi 1");
        Assert.Equal("The module.", spec.Documentation);
        Assert.Equal(["Two\nlines.", ""], spec.Outputs.Select(output => output.Documentation));
    }

    [Fact]
    public void EqualCallsAreMadeOnce()
    {
        var spec = Specs.Clean(
            Start + "let fit t = [ pi 0 ] |> fitDispersion t\nlet a, b, c = fit 4, fit (2 + 2), fit 5");
        var calls = spec.Outputs.Select(output => output.Value).OfType<StageCall>().ToList();
        Assert.Same(calls[0], calls[1]);
        Assert.Equal(2, spec.Calls.Length);
        Assert.Single(spec.Matrices);
    }

    [Theory]
    [InlineData("set1", "T1u", 0, 0, 1)]
    [InlineData("set2", "A1", 0, 0, 1)]
    [InlineData("set3", "A1", 1, 1, 0)]
    [InlineData("set4", "A1", 1, 1, 1)]
    [InlineData("set5", "B2", 1, -1, 0)]
    public void ThePapersSetsHaveItsPolarisations(string name, string irrep, int x, int y, int z)
    {
        var matrix = Specs.Clean(Specs.Example("timelike-pion.wick")).Matrices.Single(each => each.Name == name);
        var b = matrix.Polarisation!.Value;
        Assert.Equal(irrep, matrix.Irrep);
        Assert.Equal(Math.Sqrt(x * x + y * y + z * z), b.X * x + b.Y * y + b.Z * z, 1e-14);
    }
}
