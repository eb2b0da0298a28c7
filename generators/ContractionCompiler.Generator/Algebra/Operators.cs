using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>The algebra of operators: sums of products of bilinears. Bilinears are even, so they commute.</summary>
internal static class Operators
{
    /// <summary>The first field is barred, so its coefficients are conjugated.</summary>
    public static Operator Bilinear(
        (Flavour Flavour, StepSum Steps) antiquark,
        SpinMatrix spin,
        (Flavour Flavour, StepSum Steps) quark,
        Momentum p) =>
        new(from left in antiquark.Steps.Terms
            from gamma in spin.Terms
            from right in quark.Steps.Terms
            let bilinear = new Bilinear(antiquark.Flavour, gamma.Element, quark.Flavour, p, 0)
            {
                AntiquarkSteps = left.Element,
                QuarkSteps = right.Element,
            }
            select (new Product([bilinear]), left.Coefficient.Conjugate() * gamma.Coefficient * right.Coefficient));

    public static Operator Times(this Operator a, Operator b) => a.Times(b, (left, right) =>
    {
        Limits.Require(left.Count + right.Count, Limits.Bilinears, "bilinears in a product");
        Budget.Spend(left.Count + right.Count);
        return (1, Product.Sorted([.. left, .. right]));
    });

    public static Operator Shift(this Operator op, int slices) => op.MapBilinears(bilinear =>
    {
        Limits.Require(Math.Abs(bilinear.Shift + slices), Limits.MomentumOrShift, "time slices in a shift");
        return (1, bilinear with { Shift = bilinear.Shift + slices });
    });

    public static Operator Rotate(this Operator op, Rotation rotation) =>
        op.MapBilinears(bilinear => bilinear.Rotate(rotation));

    public static Operator Adjoint(this Operator op) =>
        new Operator(op.Terms.Select(term => (term.Element, term.Coefficient.Conjugate())))
            .MapBilinears(bilinear => bilinear.Adjoint());

    public static Operator MapBilinears(this Operator op, Func<Bilinear, (int Sign, Bilinear Image)> map) =>
        op.Map(product =>
        {
            Budget.Spend(product.Count);
            var (sign, images) = (1, new Bilinear[product.Count]);
            for (var k = 0; k < images.Length; k++)
            {
                (var factor, images[k]) = map(product[k]);
                sign *= factor;
            }

            return (sign, Product.Sorted(images));
        });

    /// <summary>The total momenta of its terms: one for a sound operator, none for zero.</summary>
    public static List<Momentum> Momenta(this Operator op) =>
        [.. op.Terms.Select(term => term.Element.Aggregate(default(Momentum), (p, b) => p + b.Momentum)).Distinct()];

    /// <summary>The quarks less the antiquarks that its terms create: one such count for a sound operator.</summary>
    public static List<Combination<Flavour>> Charges(this Operator op) =>
    [
        .. op.Terms
            .Select(term => new Combination<Flavour>(term.Element.SelectMany(bilinear =>
                new[] { (bilinear.Antiquark, Scalar.One), (bilinear.Quark, -Scalar.One) })))
            .Distinct(),
    ];
}
