namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Beside a source time, t may be the separation or the sink's own slice. A correlator is largest at its source, so the
/// data show which.
/// </summary>
internal static class SourceTimes
{
    private const double ClearMajority = 0.75;

    /// <summary>Makes t the separation, in each matrix where it counts from the lattice's origin.</summary>
    public static void MakeRelative(string path, IEnumerable<MatrixDraft> matrices, Action<string> warn)
    {
        var timed = matrices.Where(matrix => Measured(matrix).Any(each => each.Key.SourceTime is > 0)).ToList();

        // Weak channels and vacuum values have no clear peak, so one matrix that has speaks for the file.
        if (timed.Exists(PeaksAtSource))
        {
            timed.ForEach(matrix => Shift(path, matrix));
            warn($"{path}: The correlators are largest at t = tsrc, so t is taken as the sink's slice, "
                + "and t - tsrc as the separation.");
        }
    }

    private static IEnumerable<KeyValuePair<Shot, TimeSeries>> Measured(MatrixDraft matrix) =>
        matrix.Elements.Values.SelectMany(measured => measured);

    private static bool PeaksAtSource(MatrixDraft matrix)
    {
        var period = matrix.Period ?? matrix.TimeExtent;
        int Distance(int a, int b) => Math.Min(Math.Abs(a - b), Math.Abs(period - Math.Abs(a - b)));
        var peaks = matrix.Elements.OrderBy(element => element.Key.Sink != element.Key.Source).First().Value
            .Select(each => (Source: each.Key.SourceTime ?? 0, each.Value.Peak))
            .ToList();
        return peaks.TrueForAll(each => each.Source < period)
            && peaks.Count(each => Distance(each.Peak, each.Source) <= 1) >= ClearMajority * peaks.Count
            && peaks.Sum(each => Distance(each.Peak, each.Source)) < peaks.Sum(each => Distance(each.Peak, 0));
    }

    private static void Shift(string path, MatrixDraft matrix)
    {
        // Where every source has every slice, they are the whole lattice.
        var isWhole = Measured(matrix).All(each => each.Value.Times.Count() == matrix.TimeExtent);
        var period = matrix.Period ?? (isWhole ? matrix.TimeExtent : null);
        matrix.TimeExtent = 0;
        foreach (var measured in matrix.Elements.Values)
        {
            foreach (var (shot, series) in measured.ToList())
            {
                measured[shot] = new TimeSeries(series.Capacity);
                foreach (var t in series.Times)
                {
                    var separation = Separation(t, shot);
                    measured[shot][separation] = series[t];
                    matrix.TimeExtent = Math.Max(matrix.TimeExtent, separation + 1);
                }
            }
        }

        int Separation(int t, Shot shot) => (t - (shot.SourceTime ?? 0)) switch
        {
            >= 0 and var ahead => ahead,
            var behind when period + behind is >= 0 and var around => around,
            _ => throw InputException.In(path, $"In '{matrix.Name}', t counts from the lattice's origin, and t = {t} "
                + $"lies before the source of {shot}. Give T in a column 'period'."),
        };
    }
}
