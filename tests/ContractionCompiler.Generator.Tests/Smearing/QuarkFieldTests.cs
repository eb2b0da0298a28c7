using System.Text.RegularExpressions;

namespace ContractionCompiler.Generator.Tests.Smearing;

/// <summary>What the language and its library make of quark fields, with no data.</summary>
public sealed class QuarkFieldTests
{
    private const string Fields = """
        let x, y, z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
        let links = stout 0.1 2
        let hop v q = displace links v q
        let split v g = bilinear u g (hop v d) rest
        let basis c n irrep row p = singleMesons links [ 1, u, d ] c n irrep row p
        """;

    [Theory]
    [InlineData("project \"A1g\" 1 (split x identity) = sum [ for v in shell 1 -> split v identity ] / 6")]
    [InlineData("project \"T1u\" 1 (split x identity) = bilinear u identity (nabla links x d) rest")]
    [InlineData("project \"T1u\" 2 (split x identity) = 0")]
    [InlineData("project \"T1g\" 3 (split z gamma5) = bilinear u gamma5 (nabla links z d) rest")]
    [InlineData("adjoint (bilinear (i * hop x u) gamma4 d z) = bilinear d gamma4 (i * hop x u) (-z)")]
    [InlineData("lowerIsospin (split x gamma5) = bilinear d gamma5 (hop x d) rest - bilinear u gamma5 (hop x u) rest")]
    [InlineData("hop x (hop (-x) u) = u && hop x (hop y u) <> hop y (hop x u)")]
    [InlineData("nabla links (2, 0, i) u = hop x u - hop (-x) u + i * (hop z u - hop (-z) u) / 2")]
    [InlineData("nabla links rest u = 0 * u")]
    [InlineData("laplacian links u = sum [ for v in shell 1 -> hop v u ] - 6 * u")]
    [InlineData("leftRight links [] u gamma5 d z = piPlus z")]
    [InlineData("leftRight links [ i * x ] u gamma5 d z = i * leftRight links [ x ] u gamma5 d z")]
    public void IdentitiesHold(string identity) => Specs.Holds(identity, Fields);

    [Fact]
    public void TwoDerivativesKeepTheirOrder() => Specs.Holds(
        "4 * leftRight links [ x; y ] u gamma5 d z = pi u (dx (dy d)) - 2 * pi (dx u) (dy d) + pi (dy (dx u)) d",
        $"{Fields}\nlet dx, dy = nabla links x, nabla links y\nlet pi a q = bilinear a gamma5 q z");

    [Theory]
    [InlineData(-1, 0, "T1u", "rest", "rho_D0_J1 rho2_D0_J1")]
    [InlineData(-1, 1, "T1u", "rest", "rho_D0_J1 rho2_D0_J1 a0_D1_J1 a1_D1_J1")]
    [InlineData(1, 1, "T1u", "rest", "b0_D1_J1 b1_D1_J1")]
    [InlineData(1, 2, "A1u", "rest", "pi_D0_J0 pi2_D0_J0 b1_D1_J0 pi_D2L0_J0 pi2_D2L0_J0 rho_D2L1_J0 rho2_D2L1_J0")]
    [InlineData(-1, 2, "A2u", "rest", "rho_D2L2_J3 rho2_D2L2_J3")]
    [InlineData(1, 0, "A2", "z", "pi_D0_J0_H0 pi2_D0_J0_H0 a1_D0_J1_H0")]
    [InlineData(-1, 0, "E", "(1, 1, 1)", "rho_D0_J1_H1 rho2_D0_J1_H1 b1_D0_J1_H1")]
    [InlineData(-1, 1, "B1", "x", "a1_D1_J2_H2")]
    public void BasesHoldTheOperatorsThatTheirSpinsAllow(int c, int derivatives, string irrep, string p, string names)
    {
        var spec = Specs.Clean($"""
            open Std
            {Fields}
            let matrix = correlators (basis ({c}) {derivatives} "{irrep}" 1 {p}) |> expectIrrep "{irrep}"
            """);

        Assert.Equal(names.Split(' '), spec.Matrices.Single().Operators);
    }

    // Along n, the spins 1 and 3 of γ D D are the trace and the traceless part of a symmetric tensor.
    [Theory]
    [InlineData("rest", "T1u", 3, "z", "")]
    [InlineData("(1, 1, 0)", "A1", 1, "unit p", "_H0")]
    public void OperatorsHaveTheSpinThatTheyAreNamedFor(string p, string irrep, int row, string n, string helicity) =>
        Specs.Holds("alike \"J1\" (3 * mixed - 2 * trace) && alike \"J3\" (5 * term n n n - trace - mixed)", $"""
            {Fields}
            let p = {p}
            let n = {n}
            let all = basis (-1) 2 "{irrep}" {row} p
            let term a b c = leftRight links [ b; c ] u (slash a) d p
            let trace = sum [ for k in [ x; y; z ] -> term n k k ]
            let mixed = sum [ for k in [ x; y; z ] -> term k k n + term k n k ]
            let named spin = all |> List.filter (fun (name, _) -> name = "rho_D2L2_" + spin + "{helicity}")
            let alike spin op = List.map fst (independent (named spin @ [ "other", op ])) = List.map fst (named spin)
            """);

    // 16 spin matrices, times 1 + 3 + 9 products of derivatives.
    [Theory]
    [InlineData("(0, 0, 1)", 2, "A1 A2 B1 B2 E E", 16 * 13)]
    [InlineData("(1, 1, 0)", 1, "A1 A2 B1 B2", 16 * 4)]
    [InlineData("(1, -1, 1)", 1, "A1 A2 E E", 16 * 4)]
    [InlineData("(1, 2, 3)", 0, "A", 16)]
    [InlineData("rest", 1, "A1g A1u Eg Eg Eu Eu T1g T1g T1g T1u T1u T1u T2g T2g T2g T2u T2u T2u", 16 * 4)]
    public void TheRowsOfAllIrrepsMakeUpEveryOperator(string p, int derivatives, string rows, int count)
    {
        var bases =
            from irrep in rows.Split(' ').GroupBy(name => name)
            from row in Enumerable.Range(1, irrep.Count())
            select $"basis 0 {derivatives} \"{irrep.Key}\" {row} {p}";

        Specs.Holds($"List.sumBy List.length [ {string.Join("; ", bases)} ] = {count}", Fields);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ABasisInFlightHasOneGParity(int c) =>
        Specs.Clean($"open Std\n{Fields}\nlet matrix = correlators (basis ({c}) 2 \"B1\" 1 z)");

    [Fact]
    public void TheConservedCurrentHasTheLocalOnesQuantumNumbers() => Specs.Clean("""
        open Std
        let p, b = (1, 1, 0), (1, -1, 0)
        let matrix = correlators [ "local", vectorCurrent b p; "conserved", conservedCurrent b p ] |> expectIrrep "B2"
        """);

    [Theory]
    [InlineData("correlators [ \"a\", split x identity ] |> expectIrrep \"T1u\"", "a mixture of A1g, Eg and T1u")]
    [InlineData("correlators [ \"a\", split x gamma5; \"b\", 2 * split x gamma5 ]", "linear combination")]
    [InlineData("correlators [ \"a\", bilinear u gamma5 (hop x d - hop x d) rest ]", "is zero")]
    [InlineData("correlators [ \"a\", piPlus rest; \"b\", leftRight links [ x ] u gamma5 d rest ]", "irreps")]
    [InlineData("correlators (basis 0 1 \"A1u\" 1 rest)", "opposite G-parities")]
    [InlineData("hop (1, 1, 0) u", "one axis")]
    [InlineData("hop x u + hop x d", "one flavour")]
    [InlineData("gaussian links 0.1 (-1) u", "negative")]
    [InlineData("basis 1 3 \"A1u\" 1 rest", "0, 1 or 2 derivatives")]
    [InlineData("basis 2 1 \"A1u\" 1 rest", "charge conjugation")]
    [InlineData("basis 1 1 \"T1u\" 1 z", "no irrep 'T1u'")]
    public void MistakesAreNamedAtTheUsersLine(string expression, string cause)
    {
        var diagnostics = Specs.Compile($"open Std\n{Fields}\nlet it = {expression}").Diagnostics;

        var diagnostic = diagnostics.First(each => $"{each}".Contains(cause, StringComparison.Ordinal));
        Assert.Equal("spec.wick", diagnostic.Path);
    }

    [Theory]
    [InlineData("open Std\nlet nabla = 3")]
    [InlineData("let nabla = 3\nopen Std")]
    [InlineData("open Mine\nopen Std")]
    public void ASpecKeepsItsOwnNabla(string start) => Specs.Clean(
        $"{start}\nlet check = if nabla = 3 then 0 else failwith \"It is hidden.\"", ("mine.wick", "let nabla = 3"));

    [Fact]
    public void TheManualsExamplesCompileWithNoWarning()
    {
        var manual = File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "smearing.md"));
        var examples = Regex.Matches(manual, "```fsharp\n(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Specs.Clean(example.Groups[1].Value));
    }
}
