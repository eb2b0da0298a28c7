using ContractionCompiler.Generator.Compilation;

namespace ContractionCompiler.Generator.Tests.Generation;

/// <summary>Stored results are found by their fingerprint, so a change to it would repeat every contraction.</summary>
public sealed class FingerprintTests
{
    private const string Spec = """
        let u, d = doublet "light"
        let j = parameter "z" * bilinear u gamma3 (gaussian (stout 0.1 2) 0.25 3 d) (0, 0, 1) / sqrt 2
        let pi = shift 1 (bilinear u gamma5 d (0, 0, 1))
        let m = correlatorsBetween [ "j", j; "pi", pi ] [ "pi", pi ] |> averageRotations
        """;

    [Fact]
    public void ItIsThatOfEveryRelease() => Assert.Equal("9e38e14bfe75dea3c07a491605674e82", Of(Spec));

    [Theory]
    [InlineData("let pi =", "// A comment.\nlet unused = 1\nlet pi =")]
    [InlineData("0.25", "(1 / 4)")]
    public void TheWordingDoesNotEnter(string text, string other) =>
        Assert.Equal(Of(Spec), Of(Spec.Replace(text, other)));

    [Theory]
    [InlineData("0.25", "0.26")]
    [InlineData("stout 0.1 2", "thinLinks")]
    [InlineData("shift 1", "shift 2")]
    [InlineData("sqrt 2", "sqrt 3")]
    [InlineData("\"light\"", "\"heavy\"")]
    [InlineData(" |> averageRotations", "")]
    public void TheOperatorsDo(string text, string other) => Assert.NotEqual(Of(Spec), Of(Spec.Replace(text, other)));

    private static string Of(string text) => Fingerprint.Of(Specs.Compile(text).Spec!);
}
