namespace ContractionCompiler.Analysis;

/// <summary>Tests C_ab(T - t) = η_a η_b C_ab(t) on the data, and says what a failure looks like.</summary>
internal sealed class TimeSymmetry(History history, TimeAxis axis)
{
    public const string Flag = "time dependence";

    private const string NotPeriodic = "If it is not periodic, pipe the matrix through notPeriodic in the spec.";

    /// <summary>With fewer pairs of slices, a symmetry may be chance.</summary>
    private const int FewestPairs = 3;

    /// <summary>No noise makes slices differ by this factor on every configuration.</summary>
    private const double Gross = 2;

    private readonly Significance test = new(history.Chains);

    private IEnumerable<(int? Early, int? Late)> Images =>
        Enumerable.Range(1, (axis.Extent - 1) / 2).Select(t => (axis.SliceOf(t), axis.SliceOf(axis.Extent - t)));

    private IReadOnlyList<(int Early, int Late)> Pairs => field ??= Clean(Images);

    /// <summary>Each operator's η: the compiler's, unless the data clearly have the other.</summary>
    public IReadOnlyList<int> Signs => field ??= FindSigns();

    /// <summary>The operators whose data have not the sign that the compiler derived.</summary>
    public IEnumerable<string> Overruled => history.Operators
        .Where((each, a) => each.Reflection * history.Operators[0].Reflection == -Signs[a] * Signs[0])
        .Select(each => each.Name);

    public Doubt? Examine() => (axis.IsPeriodic ? FindAsymmetry() : FindUpturn()) is { } text ? new(Flag, text) : null;

    private List<(int Early, int Late)> Clean(IEnumerable<(int? Early, int? Late)> pairs)
    {
        bool IsClean(int? slice) => slice is { } known && axis.IsWhole(known) && !history.IsBiased(known);
        return [.. pairs.Where(p => IsClean(p.Early) && IsClean(p.Late)).Select(p => (p.Early!.Value, p.Late!.Value))];
    }

    private bool Holds(int a, int b, int sign, IReadOnlyList<(int Early, int Late)> pairs) =>
        !(a == b && IsLopsided(a, pairs)) && !pairs.Any(pair => test.Differ(
            c => history.Hermitian(c, a, b, pair.Early), c => sign * history.Hermitian(c, a, b, pair.Late)));

    // This needs no error, so it finds a gross asymmetry in an ensemble that is too small for the test of the means.
    private bool IsLopsided(int a, IReadOnlyList<(int Early, int Late)> pairs)
    {
        var values = pairs.Take(FewestPairs).SelectMany(pair => Enumerable.Range(0, history.Chains.Count)
            .Select(c => (Early: history[c, a, a, pair.Early].Real, Late: history[c, a, a, pair.Late].Real)));
        bool Exceeds(double large, double small) => Math.Sign(values.First().Early) * large > Gross * Math.Abs(small);
        return pairs.Count >= FewestPairs
            && (values.All(v => Exceeds(v.Early, v.Late)) || values.All(v => Exceeds(v.Late, v.Early)));
    }

    private int[] FindSigns()
    {
        int[] signs = [.. history.Operators.Select(each => each.Reflection == -1 ? -1 : 1)];
        for (var a = 1; a < signs.Length && axis.IsPeriodic; a++)
        {
            var earlier = Enumerable.Range(0, Math.Min(a, history.BasisSize));
            bool Fits(int sign) => earlier.All(b => Holds(a, b, sign * signs[b], Pairs));
            signs[a] *= !Fits(signs[a]) && Fits(-signs[a]) ? -1 : 1;
        }

        return signs;
    }

    private string? FindUpturn()
    {
        var (middle, last) = (axis.SliceOf(axis.LastTime / 2), axis.SliceOf(axis.LastTime));
        return Clean([(middle, last)]) is [var pair] && Size(0, pair.Late) > Size(0, pair.Early)
            && !Holds(0, 0, 1, [pair])
                ? "it is declared not periodic, but it rises again at late times."
                : null;
    }

    private string? FindAsymmetry()
    {
        var measured = Images.Count(pair => pair is (not null, not null));
        if (!axis.IsKnown && measured < Math.Min(FewestPairs, Images.Count()))
        {
            return $"the data are cut, so T cannot be told from them. Set the parameter T. {NotPeriodic}";
        }

        bool HasNoSign(int a) => history.Operators[a].Reflection == 0;
        var broken = history.Elements
            .Where(e => e.Sink >= e.Source && !Holds(e.Sink, e.Source, Signs[e.Sink] * Signs[e.Source], Pairs))
            .OrderBy(e => (HasNoSign(e.Sink) || HasNoSign(e.Source), e.Sink != e.Source))
            .ToList();
        if (broken is not [var (a, b), ..])
        {
            return null;
        }

        var finding = Invariant($"is not symmetric in time about T/2, with T = {axis.Extent}")
            + (axis.IsKnown ? "" : " taken from the number of slices");
        var noSign = $"'{history.Operators[HasNoSign(a) ? a : b].Name}' has no definite sign under time reflection, "
            + "so its backward part is not the one that is fitted. Keep the fits far from T/2, or make its shifts "
            + "symmetric.";
        return a == b && !(HasNoSign(a) && Mirror(a) is not null) ? $"it {finding}. {Diagnose(a)}"
            : HasNoSign(a) || HasNoSign(b) ? $"{history.Label(a, b)} {finding}. {noSign}"
            : $"{history.Label(a, b)} {finding}: it is neither a cosh nor a sinh.";
    }

    private double Size(int a, int slice) => test.Measure(c => history[c, a, a, slice]).Mean.Magnitude;

    /// <summary>The S for which the slices s and S - s agree, if there is one.</summary>
    private int? Mirror(int a)
    {
        var slices = Enumerable.Range(axis.FirstSlice, history.Slices - axis.FirstSlice).ToList();
        return Enumerable.Range(0, 2 * history.Slices)
            .Select(sum =>
                (Sum: sum, Pairs: Clean(slices.Where(s => 2 * s < sum).Select(s => ((int?)s, (int?)sum - s)))))
            .Where(mirror => mirror.Pairs.Count >= Math.Max(FewestPairs, slices.Count / 4))
            .Where(mirror => Holds(a, a, 1, mirror.Pairs))
            .Select(mirror => (int?)mirror.Sum)
            .FirstOrDefault();
    }

    private string Diagnose(int a)
    {
        var slices = Enumerable.Range(0, history.Slices).Where(axis.IsWhole).ToList();
        var peak = slices.MaxBy(slice => Size(a, slice));
        if (peak != axis.Source && peak != slices[0] && Mirror(a) is { } image && (image - 2 * peak) % axis.Extent == 0)
        {
            return Invariant($"It peaks on slice {peak}. If the data are offset, with the source there, ")
                + Invariant($"set tSource={peak}.");
        }

        if (Mirror(a) is { } sum)
        {
            var offset = axis.FirstSlice > axis.Source && sum == slices.Count + 2 * axis.FirstSlice
                ? Invariant($"If the data are offset, with the source on slice {slices[0]}, set tSource={slices[0]}. ")
                : "";
            return offset + Invariant(
                $"It turns at t = {sum / 2.0 - axis.Source}, so T may be {sum - 2 * axis.Source}: ")
                + "set the parameter T.";
        }

        return "If the data are folded or cut, set the parameter T to the lattice's extent "
            + Invariant($"(T={2 * (slices[^1] - axis.Source)} if they end in the middle). {NotPeriodic}");
    }
}
