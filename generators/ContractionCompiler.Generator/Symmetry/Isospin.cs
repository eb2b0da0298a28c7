using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Symmetry;

/// <summary>Isospin, on every doublet. An operator has that of what it creates, so ū Γ d has I₃ = 1.</summary>
internal static class Isospin
{
    /// <summary>2 I₃ of an operator that has one flavour content.</summary>
    public static int TwiceComponent(Operator op) =>
        op.IsZero ? 0 : op.Terms[0].Element.Sum(b => b.Antiquark.TwiceIsospin - b.Quark.TwiceIsospin);

    /// <summary>Each 2 I in which the operator has a part, in increasing order.</summary>
    public static ImmutableArray<int> TwiceTotals(Operator op)
    {
        List<int> found = [];
        var component = TwiceComponent(op);
        while (!op.IsZero)
        {
            var highest = component;
            for (var raised = Raise(op); !raised.IsZero; raised = Raise(raised))
            {
                highest += 2;
            }

            // I₋ I₊ = I(I + 1) - I₃(I₃ + 1) on each part, so this takes out the highest.
            found.Insert(0, highest);
            op = Lower(Raise(op)) - (highest * (highest + 2) - component * (component + 2)) / 4 * op;
        }

        return [.. found];
    }

    public static Operator Raise(Operator op) => Ladder(op, from: -1);

    public static Operator Lower(Operator op) => Ladder(op, from: 1);

    /// <summary>±1 if the operator is even or odd under G = C exp(iπ I₂), and otherwise null.</summary>
    public static int? GParity(Operator op)
    {
        static int Sign(Flavour flavour) => flavour.TwiceIsospin < 0 ? -1 : 1;
        var image = op.MapBilinears(b => (
            b.Gamma.ChargeConjugationSign() * Sign(b.Antiquark) * Sign(b.Quark),
            b.Exchanged() with { Antiquark = b.Quark.Partner(), Quark = b.Antiquark.Partner() }));
        return op.IsZero ? null : image.Equals(op) ? 1 : (image + op).IsZero ? -1 : null;
    }

    public static string Format(int twice) => new Rational(twice, 2).ToString();

    // I₊ sends d̄ to ū and u to -d, in each factor in turn; I₋ does the reverse.
    private static Operator Ladder(Operator op, int from) => new(op.Terms.SelectMany(term =>
        term.Element.SelectMany((bilinear, k) => Steps(bilinear, from).Select(step =>
            (Replace(term.Element, k, step.Image), term.Coefficient.WithSign(step.Sign))))));

    private static IEnumerable<(int Sign, Bilinear Image)> Steps(Bilinear bilinear, int from)
    {
        if (bilinear.Antiquark.TwiceIsospin == from)
        {
            yield return (1, bilinear with { Antiquark = bilinear.Antiquark.Partner() });
        }

        if (bilinear.Quark.TwiceIsospin == -from)
        {
            yield return (-1, bilinear with { Quark = bilinear.Quark.Partner() });
        }
    }

    private static Product Replace(Product product, int index, Bilinear replacement)
    {
        Budget.Spend(product.Count);
        Bilinear[] factors = [.. product];
        factors[index] = replacement;
        return Product.Sorted(factors);
    }
}
