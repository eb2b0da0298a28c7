using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Tests.Symmetry;

public sealed class GroupTests
{
    public static TheoryData<int, int, int, string, int> Frames => new()
    {
        { 0, 0, 0, "Oh", 48 },
        { 0, 0, 1, "C4v", 8 },
        { -2, 0, 0, "C4v", 8 },
        { 1, 1, 0, "C2v", 4 },
        { 0, 1, -1, "C2v", 4 },
        { 1, 1, 1, "C3v", 6 },
        { -1, 1, -1, "C3v", 6 },
        { 0, 1, 2, "Cs", 2 },
        { 2, -1, 1, "Cs", 2 },
        { 1, 2, 3, "C1", 1 },
    };

    [Theory]
    [MemberData(nameof(Frames))]
    public void TheIrrepsAreCompleteAndObeyTheGreatOrthogonalityTheorem(int x, int y, int z, string name, int order)
    {
        var group = LittleGroup.Of(new(x, y, z));
        var entries = group.Irreps
            .SelectMany(irrep => Entries(irrep).Select(at => (Irrep: irrep, at.Row, at.Column)))
            .ToList();
        Assert.Equal((name, order, order), (group.Name, group.Elements.Length, entries.Count));
        foreach (var (a, b) in entries.SelectMany(a => entries.Select(b => (a, b))))
        {
            var sum = Scalar.Sum(group.Elements.Select(g =>
                a.Irrep.Matrix(g, a.Row, a.Column) * b.Irrep.Matrix(g, b.Row, b.Column)));
            Assert.Equal(a == b ? order / a.Irrep.Dimension : 0, sum);
        }
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void TheMatricesMultiplyAsTheRotationsDo(int x, int y, int z, string name, int order)
    {
        var group = LittleGroup.Of(new(x, y, z));
        Assert.Equal((name, order), (group.Name, group.Elements.Distinct().Count()));
        foreach (var (g, h, product) in group.Elements.SelectMany(g => group.Elements.Select(h => (g, h, g * h))))
        {
            Assert.All(group.Irreps, irrep => Assert.All(Entries(irrep), at => Assert.Equal(
                irrep.Matrix(product, at.Row, at.Column),
                Scalar.Sum(Enumerable.Range(0, irrep.Dimension).Select(k =>
                    irrep.Matrix(g, at.Row, k) * irrep.Matrix(h, k, at.Column))))));
        }
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void TheProjectionsOfAnOperatorAddUpToItAndAreOrthogonal(int x, int y, int z, string name, int order)
    {
        Generator.Symmetry.Momentum total = new(x, y, z), p = new(1, 2, 4);
        var u = (new Flavour("q"), QuarkFields.Plain);
        var op = Operators.Bilinear(u, Combination<GammaProduct>.Of(GammaProduct.Gamma5), u, p)
            .Times(Operators.Bilinear(u, Combination<GammaProduct>.Of(GammaProduct.Gamma1Gamma4), u, total + -p));
        var group = LittleGroup.Of(total);
        var rows = group.Irreps
            .SelectMany(irrep => Enumerable.Range(0, irrep.Dimension).Select(row => (irrep, row)))
            .ToList();
        var parts = rows.Select(each => group.Project(each.irrep, each.row, op)).ToList();
        Assert.Equal(name, group.Name);
        Assert.Equal(op, Combination<Sequence<Bilinear>>.Sum(parts));
        foreach (var ((irrep, row), part) in rows.Zip(parts))
        {
            var content = new IrrepContent(part, total);
            Assert.Equal((irrep, row + 1), (Assert.Single(content.Irreps), content.Row));
            Assert.Equal(new Rational(irrep.Dimension, order), part.Dot(part).AsRational);
        }
    }

    [Theory]
    [InlineData("identity", "rest", "A1g A1+ a1G")]
    [InlineData("gamma5", "rest", "A1u A1-")]
    [InlineData("gamma2", "rest", "T1u T1- T1−")]
    [InlineData("(gamma1 * gamma2)", "rest", "T1g T1+")]
    [InlineData("gamma5", "(0, 1, 0)", "A2 A1-")]
    [InlineData("gamma1", "(3, 0, 0)", "A1 A2- A2u")]
    [InlineData("gamma1", "(0, 0, 1)", "E E-")]
    [InlineData("(gamma1 + gamma2)", "(1, 1, 0)", "A1 B1-")]
    [InlineData("(gamma1 - gamma2)", "(1, 1, 0)", "B2 B2-")]
    [InlineData("(gamma2 + gamma3)", "(0, 1, -1)", "B2 B2-")]
    [InlineData("gamma3", "(1, 1, 0)", "B1 B3-")]
    [InlineData("(slash (1, 1, 1))", "(1, 1, 1)", "A1 A2-")]
    [InlineData("(slash (1, 1, 0))", "(1, -1, 1)", "E")]
    [InlineData("gamma1", "(0, 1, 2)", "A''")]
    public void BilinearsLieInTheirKnownIrreps(string gamma, string momentum, string names) => Specs.Clean(
        $"open Std\nlet m = correlators [ \"x\", bilinear u {gamma} d {momentum} ]"
        + string.Concat(names.Split(' ').Select(name => $" |> expectIrrep \"{name}\"")));

    // Two scalars of momenta p and -p, weighted by a harmonic polynomial, transform as that polynomial does.
    [Theory]
    [InlineData("2 * z * z - x * x - y * y", "Eg", 1)]
    [InlineData("x * x - y * y", "Eg", 2)]
    [InlineData("z", "T1u", 3)]
    [InlineData("y * z", "T2g", 1)]
    [InlineData("x * y * z", "A2u", 1)]
    [InlineData("z * (x * x - y * y)", "T2u", 3)]
    [InlineData("x * y * (x * x - y * y)", "T1g", 3)]
    public void RowsAreThoseOfTheCubicHarmonics(string polynomial, string irrep, int row) => Specs.Holds(
        $"op <> 0 && project \"{irrep}\" {row} op = op",
        $"let op = sum [ for x, y, z in shell 14 -> ({polynomial}) * sigma (x, y, z) * shift 1 (sigma (-x, -y, -z)) ]");

    private static IEnumerable<(int Row, int Column)> Entries(Irrep irrep) =>
        Enumerable.Range(0, irrep.Dimension * irrep.Dimension).Select(k => Math.DivRem(k, irrep.Dimension));
}
