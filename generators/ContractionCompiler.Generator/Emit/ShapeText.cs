using System.Numerics;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Explain;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Emit;

/// <summary>Shapes and their contractions as generated code writes them, and exact numbers as C#.</summary>
internal static class ShapeText
{
    private const int MostFlavourTerms = 6;

    /// <summary>Such as -Sqrt(2) / 48: it can be checked by eye, and is right to the last bit or two.</summary>
    public static string Code(Scalar constant) => Prose.Sum(constant.Terms.Select(term =>
    {
        var (radicand, (above, below)) = (term.Monomial.Radicand, (term.Factor.Numerator, term.Factor.Denominator));
        string[] roots =
        [
            .. radicand < 0 ? ["I"] : Array.Empty<string>(),
            .. Math.Abs(radicand) > 1 ? [Invariant($"Sqrt({Math.Abs(radicand)})")] : Array.Empty<string>(),
        ];
        var size = BigInteger.Abs(above);
        string[] factors = size.IsOne && roots.Length > 0
            ? roots
            : [Whole(size, roots is [] && !below.IsOne), .. roots];
        return (above.Sign < 0 ? "-" : "") + string.Join(" * ", factors) + (below.IsOne ? "" : $" / {Whole(below)}");
    }));

    /// <summary>Such as "[ū A d][d̄ B u] - [ū B d][d̄ A u]".</summary>
    public static string Of(FlavourTensor tensor, FlavourNames names, Func<int, string> label)
    {
        string Bilinear(Slot slot) =>
            $"[{Typography.Plain.Antiquark(names[slot.Antiquark])} {label(slot.Label)} {names[slot.Quark]}]";
        var terms = tensor.Terms.Take(MostFlavourTerms).Select(term =>
            Notation.Plain.Scaled(term.Coefficient, string.Concat(term.Element.Select(Bilinear).DefaultIfEmpty("1"))));
        return Prose.Sum(terms) + (tensor.Terms.Length > MostFlavourTerms ? " + …" : "");
    }

    /// <summary>Such as "[A B] [C] tr[D]": the chains, and then the loops.</summary>
    public static string Of(HalfDiagram half) => string.Join(" ",
    [
        .. half.Chains.Select(chain => Bracket(chain.Select(Letter))),
        .. half.Loops.Select(loop => $"tr{Bracket(loop.Select(Letter))}"),
    ]);

    /// <summary>Such as "tr[1 2' 2 1']", where a prime marks a chain of the source.</summary>
    public static string Of(Network network) => string.Join(" ", network.Loops.Select(loop =>
        $"tr{Bracket(loop.Select((chain, k) => Number(chain) + (k % 2 == 0 ? "" : "'")))}"));

    /// <summary>Such as "-2 tr[A B A' B']".</summary>
    public static string Of(ShapeDiagram diagram) => Notation.Plain.Scaled(
        diagram.Coefficient,
        string.Join(" ", diagram.Loops.Select(loop =>
            $"tr{Bracket(loop.Select(slot => Letter(slot.Label) + (slot.End == End.Sink ? "" : "'")))}")));

    public static string Letter(int label) => ((char)('A' + label)).ToString();

    public static string Number(int chain) => Formula.Code(chain + 1);

    private static string Bracket(IEnumerable<string> items) => $"[{string.Join(" ", items)}]";

    private static string Whole(BigInteger n, bool asDouble = false) =>
        Invariant($"{n}{(asDouble || n > int.MaxValue ? ".0" : "")}");
}
