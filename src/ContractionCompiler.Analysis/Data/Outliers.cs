using MathNet.Numerics.Statistics;

namespace ContractionCompiler.Analysis;

/// <summary>Finds configurations that lie far from the others, and those that repeat another.</summary>
internal static class Outliers
{
    private const int FewestConfigurations = 8;
    private const int MostListed = 5;

    /// <summary>An outlier is at least this many times as far from the median as half the others are.</summary>
    private const double Far = 15;

    /// <summary>A heavy tail has no gap in it. One this wide must be seen on a quarter of the slices.</summary>
    private const double Gap = 4;

    /// <summary>A gap this wide counts on a single slice.</summary>
    private const double Gulf = 50;

    /// <summary>Their places in the ensemble.</summary>
    public static List<int> Find(History history) =>
    [
        .. Enumerable.Range(0, history.Chains.Count < FewestConfigurations ? 0 : history.BasisSize)
            .SelectMany(a => OnDiagonal(history, a))
            .Distinct()
            .Order(),
    ];

    public static Doubt? Describe(History history, List<int> found)
    {
        var names = List(history, found);
        var subject = found.Count == 1
            ? $"configuration {names} is an outlier"
            : $"configurations {names} are outliers";
        return found.Count == 0 ? null : new(
            "outlier",
            $"{subject}, far from all the others. Check the source time and the solver, and remove what is faulty. "
            + "Nothing is left out here, and the fits ignore correlations, which an outlier would dominate.");
    }

    public static Doubt? FindRepeats(History history)
    {
        var repeats = Enumerable.Range(0, history.BasisSize == 0 ? 0 : history.Chains.Count)
            .GroupBy(c => Hash(history, c))
            .Select(same => same.ToList())
            .Where(same => same.Count > 1)
            .ToList();
        return repeats.Count == 0 ? null : new(
            "repeated data",
            $"configurations {List(history, repeats[0])} hold identical data, and "
            + $"{repeats.Sum(same => same.Count - 1)} of the {history.Chains.Count} are repeats. "
            + "They are not independent, so the errors are too small.");
    }

    private static string List(History history, List<int> places) =>
        string.Join(
            ", ", places.Take(MostListed).Select(history.Chains.Label)) + (places.Count > MostListed ? ", …" : "");

    // FNV-1a, over whole numbers in place of bytes.
    private static long Hash(History history, int c) => Enumerable.Range(0, history.BasisSize)
        .SelectMany(a => Enumerable.Range(0, history.Slices), (a, slice) => history[c, a, a, slice].Real)
        .Aggregate(0L, (hash, value) =>
            unchecked((long.RotateLeft(hash, 5) ^ BitConverter.DoubleToInt64Bits(value)) * 0x100000001B3));

    private static IEnumerable<int> OnDiagonal(History history, int a)
    {
        var slices = Enumerable.Range(0, history.Slices).Where(slice => history.Has(a, a, slice)).ToList();
        return slices
            .SelectMany(slice => BeyondGap([.. history.Chains.Shares.Select((_, c) => history[c, a, a, slice].Real)]))
            .GroupBy(outlier => outlier.Place, outlier => outlier.Gap)
            .Where(gaps => gaps.Count() >= slices.Count / 4.0 || gaps.Max() > Gulf)
            .Select(gaps => gaps.Key);
    }

    /// <summary>The values beyond the widest gap among the farthest tenth, with the ratio across that gap.</summary>
    private static IEnumerable<(int Place, double Gap)> BeyondGap(double[] values)
    {
        var median = values.Median();
        var distances = values.Select(value => Math.Abs(value - median)).ToArray();
        var places = Enumerable.Range(0, values.Length).ToArray();
        Array.Sort(distances, places);

        var (usual, tenth) = (distances[values.Length / 2], Math.Max(1, values.Length / 10));
        double GapBelow(int rank) => distances[rank] > Far * usual ? distances[rank] / distances[rank - 1] : 0;
        var first = Enumerable.Range(values.Length - tenth, tenth).MaxBy(GapBelow);
        return usual > 0 && GapBelow(first) > Gap ? places[first..].Select(place => (place, GapBelow(first))) : [];
    }
}
