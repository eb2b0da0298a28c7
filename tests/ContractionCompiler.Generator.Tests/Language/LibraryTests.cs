namespace ContractionCompiler.Generator.Tests.Language;

public sealed class LibraryTests
{
    // The numbers of ways to write n as a sum of three squares.
    [Fact]
    public void ShellsHaveTheirKnownSizes() =>
        Specs.Holds("[ for n in 0 .. 9 -> List.length (shell n) ] = [ 1; 6; 12; 8; 6; 24; 24; 0; 12; 30 ]");

    [Theory]
    [InlineData("1 1 1 -1 0", "sqrt (1 / 3)")]
    [InlineData("1 0 1 0 0", "-sqrt (1 / 3)")]
    [InlineData("1 0 1 0 1", "0")]
    [InlineData("1 0 1 0 2", "sqrt (2 / 3)")]
    [InlineData("1 0 1 1 1", "-sqrt (1 / 2)")]
    [InlineData("1 0 0.5 0.5 0.5", "-sqrt (1 / 3)")]
    [InlineData("2 2 1 -1 1", "sqrt (3 / 5)")]
    [InlineData("1.5 0.5 1 -1 2.5", "sqrt (3 / 10)")]
    [InlineData("1 1 1 1 3", "0")]
    public void ClebschGordanCoefficientsAreThoseOfTheTables(string arguments, string value) =>
        Specs.Holds($"clebschGordan {arguments} = {value}");

    [Theory]
    [InlineData("pion p")]
    [InlineData("kaon p")]
    [InlineData("antikaon p")]
    [InlineData("couple (3 / 2) (kaon p) (pion q)")]
    [InlineData("couple 0 (kaon p) (antikaon q)")]
    [InlineData("pionPair 1 1 p q")]
    [InlineData("couple 2 (couple 1 (pion p) (pion q)) (pion rest)")]
    public void MultipletsAreThoseThatTheLadderOperatorsGive(string states) =>
        Specs.Holds("multiplet (List.head m) = m", $"let p, q = (0, 0, 1), (1, 0, 0)\nlet m = {states}");

    [Fact]
    public void ThePionPairIsThePapersOperator() => Specs.Holds(
        "withI3 0 (pionPair 1 1 p q) = -sum [ for dt in [ -1; 1 ] -> (pair p q dt - pair q p dt) / 2 ] / sqrt 2",
        "let p, q = (0, 0, 1), rest\nlet pair p q dt = shift dt (piPlus p) * shift (-dt) (piMinus q)");

    // Each orbit of momenta gives as many operators as the irrep occurs in it.
    [Theory]
    [InlineData(1, "T1u", "rest", 6, "1_1 2_2 3_3 4_4 5_5 5_5' 6_6 6_6'")]
    [InlineData(1, "A2u", "rest", 4, "3_3")]
    [InlineData(1, "A1g", "rest", 4, "")]
    [InlineData(2, "A1g", "rest", 4, "0_0 1_1 2_2 3_3 4_4")]
    [InlineData(2, "T1u", "rest", 4, "")]
    [InlineData(1, "A1", "(0, 0, 1)", 4, "1_0 2_1 4_1 3_2")]
    [InlineData(1, "B2", "(1, 1, 0)", 2, "1_1 2_2")]
    public void BasesHaveTheKnownMultiplicities(int isospin, string irrep, string total, int cutoff, string names)
    {
        var expected = names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => $"\"pp_{name}\"");
        Specs.Holds(
            $"List.map fst (twoMesons \"pp\" pair \"{irrep}\" 1 {total} {cutoff}) = [ {string.Join("; ", expected)} ]",
            $"let pair p q = pionPair {isospin} 0 p q |> List.head");
    }

    [Fact]
    public void AFaultInTheLibraryIsLaidAtTheUsersCall()
    {
        var fault = Assert.Single(Specs.Compile("open Std\n\nlet x = couple 3 (pion rest) (pion rest)").Diagnostics);
        Assert.Equal(("spec.wick", 3), (fault.Path, fault.Line));
    }
}
