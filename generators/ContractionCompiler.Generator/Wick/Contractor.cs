using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Wick;

/// <summary>One element of a matrix, exactly.</summary>
/// <param name="Contractions">The number of Wick contractions, before any were merged.</param>
/// <param name="AsWritten">The diagrams of the operators as they stand; any that cancelled has coefficient 0.</param>
/// <param name="Final">The diagrams to compute, after any average over rotations. None is zero.</param>
internal sealed record ExactElement(
    int Sink,
    int Source,
    long Contractions,
    ImmutableArray<(Traces Traces, Scalar Coefficient)> AsWritten,
    ImmutableArray<(Traces Traces, Scalar Coefficient)> Final);

/// <summary>Contracts the matrices of one spec, within the limits on its size.</summary>
internal sealed class Contractor
{
    private static readonly Operator Unit = Operator.Of(Product.Empty);

    private double contractions;
    private long diagrams;

    /// <summary>⟨O_a O_b†⟩ for every a and b.</summary>
    public ImmutableArray<ExactElement> Correlators(
        IReadOnlyList<Operator> sinks, IReadOnlyList<Operator> sources, bool average)
    {
        var adjoints = sources.Select(op => op.Adjoint()).ToList();
        return Contract(sinks, sources.Count, (_, b) => adjoints[b], average);
    }

    /// <summary>⟨O_a⟩ on the diagonal, and zero elsewhere.</summary>
    public ImmutableArray<ExactElement> VacuumValues(IReadOnlyList<Operator> operators, bool average) =>
        Contract(operators, operators.Count, (a, b) => a == b ? Unit : Operator.Zero, average);

    private static SpecException TooMany(string what, int limit) => new(
        Rule.TooManyDiagrams,
        Invariant($"With this matrix the spec passes the limit of {limit:N0} {what}."),
        "Use fewer operators, momenta or time shifts, or split the spec into several.");

    private static ImmutableArray<(Traces, Scalar)> InOrder(Dictionary<Traces, Scalar> sums) =>
        [.. sums.OrderBy(sum => sum.Key).Select(sum => (sum.Key, sum.Value))];

    private ImmutableArray<ExactElement> Contract(
        IReadOnlyList<Operator> sinks, int sources, Func<int, int, Operator> source, bool average)
    {
        var elements = (
            from a in Enumerable.Range(0, sinks.Count)
            from b in Enumerable.Range(0, sources)
            select (Sink: a, Source: b, Count: Pairings.Count(sinks[a], source(a, b)))).ToList();
        if ((contractions += elements.Sum(element => element.Count)) > Limits.Contractions)
        {
            throw TooMany("Wick contractions", Limits.Contractions);
        }

        return
        [
            .. from element in elements
               let merged = Merge(sinks[element.Sink], source(element.Sink, element.Source))
               let asWritten = InOrder(merged)
               select new ExactElement(
                   element.Sink,
                   element.Source,
                   (long)element.Count,
                   asWritten,
                   average ? InOrder(Average(merged)) : [.. asWritten.Where(term => !term.Item2.IsZero)]),
        ];
    }

    private Dictionary<Traces, Scalar> Merge(Operator sink, Operator source)
    {
        Dictionary<Traces, Scalar> sums = [];
        foreach (var (left, a) in sink.Terms)
        {
            foreach (var (right, b) in source.Terms)
            {
                var even = a * b;
                var odd = -even;
                Pairings.ForEach(left, right, (sign, traces) =>
                {
                    Budget.Spend(1);
                    CountDiagrams(sums.TryGetValue(traces, out var sum) ? 0 : 1);
                    sums[traces] = (sum ?? Scalar.Zero) + (sign > 0 ? even : odd);
                });
            }
        }

        return sums;
    }

    // The mean over O_h gives all the images of a diagram one coefficient, up to sign, so each orbit is visited once.
    private Dictionary<Traces, Scalar> Average(Dictionary<Traces, Scalar> sums)
    {
        Dictionary<Traces, Scalar> means = [];
        HashSet<Traces> visited = [];
        foreach (var traces in sums.Keys.Where(key => !sums[key].IsZero && !visited.Contains(key)))
        {
            var orbit = Rotation.All.Select(traces.Rotate).ToList();
            var mean = new Rational(1, orbit.Count) * Scalar.Sum(orbit.Select(each =>
                sums.TryGetValue(each.Image, out var coefficient) ? coefficient.WithSign(each.Sign) : Scalar.Zero));
            foreach (var (sign, image) in orbit.Where(each => visited.Add(each.Image)))
            {
                CountDiagrams(sums.ContainsKey(image) ? 0 : 1);
                if (!mean.IsZero)
                {
                    means[image] = mean.WithSign(sign);
                }
            }
        }

        return means;
    }

    private void CountDiagrams(int count)
    {
        if ((diagrams += count) > Limits.Diagrams)
        {
            throw TooMany("diagrams", Limits.Diagrams);
        }
    }
}
