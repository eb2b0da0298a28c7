namespace ContractionCompiler.Analysis;

/// <summary>
/// Finds every root of the quantisation condition in a range. The count of levels at the ends of each stretch says how
/// many lie in it, so that close pairs cannot hide.
/// </summary>
internal sealed class LevelScan(QuantisationCondition condition, TMatrix amplitude)
{
    private const int Stretches = 24;

    /// <summary>As a share of s, the narrowest stretch in which two roots of opposite norm are looked for.</summary>
    private const double Narrowest = 1e-8;

    private readonly LevelSearch search = new(condition, amplitude);

    /// <summary>The roots between two values of s, lowest first.</summary>
    /// <exception cref="AnalysisException">The amplitude or the box matrix is undefined somewhere between.</exception>
    public List<Root> Between(double low, double high)
    {
        List<Root> roots = [];
        if (condition.Layout.Size == 0)
        {
            return roots;
        }

        // The count also jumps where a formula is infinite, so the scan steps over those points.
        const double Gap = Singularities.Resolution;
        var singular = Singularities.Of(amplitude, low, high);
        var starts = singular.Select(s => s * (1 + Gap)).Prepend(low);
        foreach (var (start, end) in starts.Zip(singular.Select(s => s * (1 - Gap)).Append(high)))
        {
            var previous = start < end ? Probe(start) : null;
            var stretches = Stretches + 2 * (condition.Free.PolesBelow(end) - condition.Free.PolesBelow(start));
            for (var i = 1; i <= stretches && previous is not null; i++)
            {
                var next = Probe(start + (end - start) * i / stretches);
                Collect(previous, next, roots);
                previous = next;
            }
        }

        return [.. roots.OrderBy(root => root.S)];
    }

    // Whether an eigenvalue rises, and its tangent meets zero on the way to another s.
    private static bool RisesThroughZero(Eigenmodes at, double towards) => at.Branches
        .Select(at.Eigenvalue)
        .Any(f => f.Slope > 0 && -f.Value / f.Slope / (towards - at.S) is > 0 and < 1);

    private void Collect(Eigenmodes low, Eigenmodes high, List<Root> roots)
    {
        // A root of negative norm lowers the count, and so could cancel one that raises it.
        var mayHide = high.Count >= low.Count && (RisesThroughZero(low, high.S) || RisesThroughZero(high, low.S));
        if (mayHide && high.S - low.S > Narrowest * high.S)
        {
            var middle = Probe((low.S + high.S) / 2);
            Collect(low, middle, roots);
            Collect(middle, high, roots);
            return;
        }

        var branches = Enumerable.Range(Math.Min(low.Count, high.Count), Math.Abs(high.Count - low.Count));
        roots.AddRange(branches.Select(branch => search.Find(branch, low, high)).OfType<Root>());
    }

    private Eigenmodes Probe(double s) => search.Probe(s) ?? throw new AnalysisException(
        Invariant($"There is no quantisation condition at E* = {Math.Sqrt(s):G6} in {condition.Layout.Irrep}: ")
        + (s < condition.Lowest ? Invariant($"it starts at {Math.Sqrt(condition.Lowest):G6}.")
            : s > condition.Free.Highest ? Invariant($"the zeta function ends at q² = {ZetaSum.LargestQSquared}.")
            : "the amplitude is not a finite real number there."));
}
