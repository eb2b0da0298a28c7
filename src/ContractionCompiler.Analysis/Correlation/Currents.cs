using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>The stages that renormalise and improve an operator after the contraction.</summary>
public static class Currents
{
    /// <summary>O → z O.</summary>
    public static Correlator Renormalise(this Correlator correlator, string current, Estimate factor) =>
        Redefine(correlator, current, [new(current, 0, factor)]);

    /// <summary>
    /// O(t) → O(t) + c (O'(t+1) - O'(t-1))/2, as in V_i + c_V ∂_4 T_i4. If O is in the basis, O' leaves the matrix.
    /// </summary>
    public static Correlator Improve(this Correlator correlator, string current, string other, Estimate coefficient)
    {
        var (j, partner) = (correlator.IndexOf(current), correlator.IndexOf(other));
        correlator.Require(
            correlator.Reach == 0, $"a current is improved before any difference in time is taken.");
        correlator.Require(
            !correlator.Axis.IsPeriodic || correlator.Sign(j) != correlator.Sign(partner),
            $"'{current}' and '{other}' have one sign under time reflection, so ∂_4 of one cannot improve the other.");
        Term[] terms = [new(other, 1, coefficient * 0.5), new(other, -1, coefficient * -0.5)];
        return Redefine(correlator, current, [new(current, 0, correlator.Resampling.Exact(1)), .. terms]);
    }

    /// <summary>O → O + c O', with no derivative in time. If O is in the basis, O' leaves the matrix.</summary>
    public static Correlator MixIn(this Correlator correlator, string current, string other, Estimate coefficient)
    {
        correlator.Require(
            !correlator.Axis.IsPeriodic
                || correlator.Sign(correlator.IndexOf(current)) == correlator.Sign(correlator.IndexOf(other)),
            $"'{current}' and '{other}' have opposite signs under time reflection, so they cannot be added.");
        return Redefine(
            correlator, current, [new(current, 0, correlator.Resampling.Exact(1)), new(other, 0, coefficient)]);
    }

    internal static int IndexOf(this Correlator correlator, string name) =>
        correlator.Operators.ToList().IndexOf(name) is var index and >= 0 ? index : throw new InputException(
            $"{correlator.Name} has no operator '{name}'.{Spelling.Hint(name, correlator.Operators)}");

    private static Correlator Redefine(Correlator correlator, string current, Term[] terms)
    {
        var j = correlator.IndexOf(current);
        var isSource = j < correlator.BasisSize;
        var parts = Array.ConvertAll(
            terms, term => (Index: correlator.IndexOf(term.Operator), term.Shift, term.Weight));
        correlator.Require(
            !isSource || parts.All(part => part.Index < correlator.BasisSize),
            $"'{current}' is also a source, so '{terms[^1].Operator}' must be one too.");

        int[] kept = [.. Enumerable.Range(0, correlator.Operators.Count)
            .Where(a => a == j || !isSource || parts.All(part => part.Index != a))];
        var one = correlator.Resampling.Exact(1);
        (int Index, int Shift, Estimate Weight)[] PartsOf(int a) => kept[a] == j ? parts : [(kept[a], 0, one)];

        // The adjoint reverses a shift, so one at the source also lengthens the separation.
        Complex[] Element(int a, int b, int t)
        {
            var sum = new Complex[correlator.Resampling.Columns];
            foreach (var (sink, source) in PartsOf(a).SelectMany(_ => PartsOf(b), ValueTuple.Create))
            {
                var element = correlator.Element(sink.Index, source.Index, t + sink.Shift + source.Shift);
                for (var k = 0; k < sum.Length; k++)
                {
                    sum[k] += sink.Weight[k] * source.Weight[k] * element[k];
                }
            }

            return sum;
        }

        var (spread, size) =
            (terms.Max(term => term.Shift) * (isSource ? 2 : 1), kept.Count(a => a < correlator.BasisSize));
        var isMeasured = ReferenceEquals(correlator, correlator.Measured);
        var canFollow = !isMeasured && correlator.Measured.Operators.SequenceEqual(correlator.Operators);
        return correlator with
        {
            Measured = canFollow ? Redefine(correlator.Measured, current, terms) : isMeasured
                ? null! : correlator.Measured,
            Operators = [.. kept.Select(a => correlator.Operators[a])],
            BasisSize = size,
            MostStates = Math.Min(size, correlator.MostStates),
            Element = Element,
            Sign = a => correlator.Sign(kept[a]),
            IsClean = t => Enumerable.Range(t - spread, 2 * spread + 1).All(time => correlator.IsClean(time)),
        };
    }

    private sealed record Term(string Operator, int Shift, Estimate Weight);
}
