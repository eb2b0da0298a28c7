namespace ContractionCompiler.Analysis;

/// <summary>Which slice of a file holds which time separation, and how a state depends on that time.</summary>
internal sealed class TimeAxis
{
    private readonly History history;
    private readonly bool[] whole;

    /// <remarks>
    /// stated: T, if a parameter gives it.
    /// source: the slice of the file on which the source lies.
    /// </remarks>
    public TimeAxis(History history, bool isPeriodic, int? stated, int source)
    {
        (this.history, IsPeriodic, Source) = (history, isPeriodic, source);
        whole = [.. Enumerable.Range(0, history.Slices).Select(history.IsWhole)];
        FirstSlice = Array.IndexOf(whole, true);
        IsKnown = (stated ?? history.Period) is not null;
        var counted = history.Slices - (isPeriodic && FirstSlice != source ? 0 : source);
        Extent = isPeriodic ? stated ?? history.Period ?? counted : counted;
        Check(stated);

        var held = Enumerable.Range(0, Extent).Where(t => Locate(t) is not null);
        LastTime = isPeriodic && Locate(Extent / 2) is null ? held.LastOrDefault(t => t < Extent / 2) : held.Last();
    }

    public bool IsPeriodic { get; }

    /// <summary>
    /// Whether T was stated or recorded. If not, it is the number of slices until a test says otherwise.
    /// </summary>
    public bool IsKnown { get; }

    /// <summary>T, or the number of times if they are not periodic.</summary>
    public int Extent { get; }

    public int Source { get; }

    public int FirstSlice { get; }

    /// <summary>
    /// The last time that the data reach from t = 0, with their mirror image if they pass the middle.
    /// </summary>
    public int LastTime { get; }

    /// <summary>e^(-Et) + sign e^(-E(T-t)), or the first term alone.</summary>
    public double Decay(double energy, int t, int sign) =>
        Math.Exp(-energy * t) + (IsPeriodic ? sign * Math.Exp(-energy * (Extent - t)) : 0);

    /// <summary>The slice that holds a time; null if it was not measured.</summary>
    public int? SliceOf(int t)
    {
        int[] slices = IsPeriodic ? [t + Source, t + Source - Extent, t + Source + Extent] : [t + Source];
        return t >= 0 && t < Extent && Array.FindIndex(slices, IsWhole) is var i and >= 0 ? slices[i] : null;
    }

    /// <summary>The slice that holds a time or, in folded data, its mirror image T - t.</summary>
    public (int Slice, bool IsMirrored)? Locate(int t) =>
        SliceOf(t) is { } slice ? (slice, false)
        : IsPeriodic && t > 0 && SliceOf(Extent - t) is { } mirror ? (mirror, true)
        : null;

    public bool IsWhole(int slice) => slice >= 0 && slice < whole.Length && whole[slice];

    private void Check(int? stated)
    {
        var name = $"The correlator '{history.Name}'";
        var problem = FirstSlice < 0 ? $"{name} has no time at which all its elements are on every configuration."
            : Source > Array.LastIndexOf(whole, true) ? Invariant($"{name} ends before the slice tSource = {Source}.")
            : !IsPeriodic ? null
            : stated is not null && history.Period is { } period && period != stated
                ? Invariant($"{name} is recorded with T = {period}, but the parameter T is {stated}.")
            : history.Slices - 1 > Extent + Source
                ? Invariant($"{name} reaches t = {history.Slices - 1}, which is past T = {Extent}.")
            : null;
        if (problem is not null)
        {
            throw history.Error(problem);
        }
    }
}
