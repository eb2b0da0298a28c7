using System.Security.Cryptography;
using System.Text;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Evaluation;

namespace ContractionCompiler.Generator.Compilation;

/// <summary>
/// A hash of what a spec's correlators are: their names, and their operators exactly. Stored results carry it, so it
/// must not depend on how they are computed, and must stay the same in every release.
/// </summary>
internal static class Fingerprint
{
    public static string Of(CompiledSpec spec)
    {
        var text = new StringBuilder();
        foreach (var matrix in spec.Matrices)
        {
            text.Append(Quoted(matrix.Name))
                .Append(matrix.IsAveraged ? " averaged" : "")
                .Append(matrix.Vacuum is null ? "" : " vacuum")
                .Append('\n');
            Append(text, "sink", matrix.Basis.Sinks);
            Append(text, "source", matrix.Basis.Sources);
        }

        using var sha = SHA256.Create();
        var hash = sha.ComputeHash(Encoding.UTF8.GetBytes(text.ToString()));
        return string.Concat(hash.Take(16).Select(part => $"{part:x2}"));
    }

    private static void Append(StringBuilder text, string end, IEnumerable<NamedOperator> operators)
    {
        foreach (var each in operators)
        {
            text.Append(end).Append(' ').Append(Quoted(each.Name)).Append('\n');
            foreach (var term in each.Operator.Terms.Select(Term).OrderBy(term => term, StringComparer.Ordinal))
            {
                text.Append(term).Append('\n');
            }
        }
    }

    private static string Term((Product Element, Scalar Coefficient) term) =>
        $"{term.Coefficient} {string.Concat(term.Element.Select(Of).OrderBy(each => each, StringComparer.Ordinal))}";

    private static string Of(Bilinear b) =>
        Invariant($"[{Of(b.Antiquark)} {(int)b.Gamma} {Of(b.Quark)} {b.Momentum} {b.Shift}{StepsOf(b)}]");

    private static string StepsOf(Bilinear b) =>
        b.HasSteps ? $" {b.AntiquarkSteps.Text()}|{b.QuarkSteps.Text()}" : "";

    private static string Of(Flavour flavour) =>
        Invariant($"{Quoted(flavour.Propagator)}{flavour.TwiceIsospin}{Quoted(flavour.Tag)}");

    private static string Quoted(string name) => Invariant($"{name.Length}:{name}");
}
