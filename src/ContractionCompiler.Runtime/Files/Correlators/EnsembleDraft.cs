using ContractionCompiler.Correlators;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Gathers a file's values, in any order, into an ensemble. What all measurements lack is marked as missing; what only
/// some lack is refused, since that is how a cut file or a misspelt name shows.
/// </summary>
internal sealed class EnsembleDraft(string path, Action<string> warn)
{
    public const int LongestTime = 100_000;

    private const int MostQuoted = 20;
    private const int ManyValues = 1_000_000;
    private const int Batches = 4;

    private readonly OrderedDictionary<string, MatrixDraft> matrices = [];
    private readonly HashSet<Shot> shots = [];
    private long values, room;

    /// <summary>The reweighting factors, by replica and configuration.</summary>
    public Dictionary<(string Replica, int Configuration), double> Weights { get; } = [];

    public MatrixDraft Matrix(string name) =>
        matrices.TryGetValue(name, out var matrix) ? matrix : matrices[name] = new MatrixDraft(name);

    public void Add(Shot shot, MatrixDraft matrix, Element element, int t, TimeSeries.Entry entry)
    {
        var measured = matrix.Elements.TryGetValue(element, out var known) ? known : matrix.Elements[element] = [];
        matrix.TimeExtent = Math.Max(matrix.TimeExtent, t + 1);
        if (!measured.TryGetValue(shot, out var series))
        {
            measured[shot] = series = new TimeSeries(matrix.TimeExtent);
            room += series.Capacity;
            shots.Add(shot);
        }

        if (series[t] is { IsGiven: true, Line: var first })
        {
            var place = Describe(shot, matrix, element, t);
            throw InputException.At(path, entry.Line, $"This row repeats line {first}: {place}. "
                + "Only the columns replica and tsrc tell such rows apart.");
        }

        room -= series.Capacity;
        series[t] = entry;
        values++;
        RefuseIfSparse(room += series.Capacity);
    }

    public IReadOnlyList<Measurement> Finish()
    {
        SourceTimes.MakeRelative(path, matrices.Values, warn);
        RefuseIfSparse(shots.Count * matrices.Values.Sum(matrix => matrix.Size));
        RefuseGaps();
        var configurations = shots
            .OrderBy(shot => shot.Replica, StringComparer.Ordinal)
            .ThenBy(shot => (shot.Configuration, shot.SourceTime))
            .GroupBy(shot => (shot.Replica, shot.Configuration), (_, sources) => sources.ToList())
            .ToList();
        var (fewest, most) = (configurations.Min(each => each.Count), configurations.Max(each => each.Count));
        if (fewest != most)
        {
            warn($"{path}: The configurations have from {fewest} to {most} source times. "
                + "Each is the mean over its own, and all count equally.");
        }

        var measurements = new List<Measurement>();
        foreach (var batch in configurations.Chunk(configurations.Count / Batches + 1))
        {
            measurements.AddRange(batch.Select(Measure));
            if (values > ManyValues)
            {
                // The drafts are old objects, which would otherwise stay beside their matrices and double the memory.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }

        return measurements;
    }

    private static string Describe(Shot shot, MatrixDraft matrix, Element element, int t) =>
        $"{shot}, correlator '{matrix.Name}', sink '{element.Sink}', source '{element.Source}', t = {t}";

    private static string Quote(IEnumerable<string> names) =>
        string.Join(", ", names.Take(MostQuoted + 1).Select((name, k) => k < MostQuoted ? $"'{name}'" : "…"));

    private Measurement Measure(List<Shot> sources)
    {
        var (replica, configuration, _) = sources[0];
        return new Measurement(configuration, [.. matrices.Values.Select(matrix => matrix.TakeMean(sources))])
        {
            Replica = replica,
            Weight = Weights.GetValueOrDefault((replica, configuration), 1),
        };
    }

    private void RefuseGaps()
    {
        foreach (var matrix in matrices.Values)
        {
            if (matrix.FirstGap(shots) is var (shot, element, t))
            {
                // The names show up a misspelt one, which makes rows seem to be missing.
                throw InputException.In(path, $"Rows are missing, such as {Describe(shot, matrix, element, t)}. "
                    + $"That correlator has the operators {Quote(matrix.Operators)}, "
                    + $"and the file has {Quote(matrices.Keys)}.");
            }
        }
    }

    // A stray name or time must not cause a huge allocation.
    private void RefuseIfSparse(double places)
    {
        const double Free = 1e7, MostPerValue = 200;
        if (places > Free + MostPerValue * values)
        {
            throw InputException.In(
                path, $"Its {values} values are spread over {places:F0} places. Is a time or a name wrong?");
        }
    }
}
