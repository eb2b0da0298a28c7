using System.Numerics;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Runtime.Files;

/// <summary>One measurement of a configuration, from one source time.</summary>
internal readonly record struct Shot(string Replica, int Configuration, int? SourceTime = null)
{
    public override string ToString() => $"config {Configuration}"
        + (Replica == "" ? "" : $" of replica '{Replica}'")
        + (SourceTime is null ? "" : $", tsrc {SourceTime}");
}

/// <summary>The place of an element in its matrix.</summary>
internal readonly record struct Element(string Sink, string Source)
{
    /// <summary>The only element of a format that names no operators. It stands for any one operator.</summary>
    public static Element Unnamed => new("#0", "#0");
}

/// <summary>One matrix in all the measurements of a file, as far as it has been read.</summary>
internal sealed class MatrixDraft(string name)
{
    private string[]? sinks, sources;

    public string Name => name;

    /// <summary>The elements in order of first appearance, each with its values in every measurement.</summary>
    public OrderedDictionary<Element, Dictionary<Shot, TimeSeries>> Elements { get; } = [];

    public int TimeExtent { get; set; }

    public int? Period { get; set; }

    public bool IsRealOnly { get; set; }

    public IEnumerable<string> Operators => Elements.Keys.SelectMany(at => new[] { at.Sink, at.Source }).Distinct();

    /// <summary>The number of values that one configuration's matrix has room for.</summary>
    public double Size => (double)Sinks.Length * Sources.Length * TimeExtent;

    private string[] Sinks => sinks ??= [.. Elements.Keys.Select(at => at.Sink).Distinct()];

    // A triangle has the same operators at both ends, so it is square. They then have one order.
    private string[] Sources => sources ??= Elements.Keys.Select(at => at.Source).Distinct().ToArray() is var found
        && found.ToHashSet().SetEquals(Sinks) ? Sinks : found;

    /// <summary>The first value that a measurement lacks though another has it.</summary>
    public (Shot Shot, Element Element, int T)? FirstGap(IReadOnlyCollection<Shot> shots)
    {
        foreach (var (element, measured) in Elements)
        {
            // A lone measurement has no other to be held against, so its elements are held against one another.
            var peers = shots.Count == 1 ? Elements.Values.SelectMany(each => each.Values) : measured.Values;
            var times = peers.SelectMany(series => series.Times).Distinct().Order().ToArray();
            foreach (var shot in shots)
            {
                var series = measured.GetValueOrDefault(shot);
                if (Array.FindIndex(times, t => series?[t].IsGiven != true) is var gap and >= 0)
                {
                    return (shot, element, times[gap]);
                }
            }
        }

        return null;
    }

    /// <summary>The mean over one configuration's measurements, which are then forgotten.</summary>
    public CorrelatorMatrix TakeMean(IReadOnlyList<Shot> shots)
    {
        CorrelatorMatrix matrix = new(name, Sinks, Sources, TimeExtent) { Period = Period, IsRealOnly = IsRealOnly };
        foreach (var (a, sink) in Sinks.Index())
        {
            foreach (var (b, source) in Sources.Index())
            {
                var measured = Elements.GetValueOrDefault(new Element(sink, source));
                Average(matrix, a, b, measured is null ? [] : [.. shots.Select(shot => Take(measured, shot))]);
            }
        }

        return matrix;
    }

    private static TimeSeries Take(Dictionary<Shot, TimeSeries> measured, Shot shot) =>
        measured.Remove(shot, out var series) ? series : throw new KeyNotFoundException($"{shot}");

    private static void Average(CorrelatorMatrix matrix, int a, int b, TimeSeries[] measured)
    {
        for (var t = 0; t < matrix.TimeExtent; t++)
        {
            var (sum, count) = (Complex.Zero, 0);
            foreach (var series in measured)
            {
                if (series[t] is { IsGiven: true, IsMissing: false } entry)
                {
                    (sum, count) = (count == 0 ? entry.Value : sum + entry.Value, count + 1);
                }

                if (series[t].IsBiased)
                {
                    matrix.MarkBiased(a, b, t);
                }
            }

            matrix[a, b, t] = count > 1 ? sum / count : sum;
            if (count == 0)
            {
                matrix.MarkMissing(a, b, t);
            }
        }
    }
}
