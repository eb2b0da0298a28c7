using ContractionCompiler.Correlators;
using Column = ContractionCompiler.Runtime.Files.CorrelatorColumn;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Writes one row for each value. An optional column is there only if some row needs it.</summary>
internal static class CorrelatorCsvWriter
{
    public static void Write(string path, IReadOnlyList<Measurement> measurements)
    {
        var columns = Columns(measurements).Where(column => column.IsNeeded).ToList();
        var rows =
            from measurement in measurements
            from matrix in measurement.Matrices
            from entry in matrix.Entries()
            select new Row(measurement, matrix, entry.Sink, entry.Source, entry.T);
        CsvWriter.Write(path, columns.ConvertAll(column => column.Name), csv =>
        {
            foreach (var row in rows)
            {
                csv.Row([.. columns.Select(column => column.Cell(row))]);
            }
        });
    }

    // The columns of version 1 come first, for scripts that count them.
    private static (string Name, bool IsNeeded, Func<Row, CsvCell> Cell)[] Columns(IReadOnlyList<Measurement> all)
    {
        var matrices = all.SelectMany(measurement => measurement.Matrices).ToList();
        return
        [
            (Column.Configuration, true, row => row.Measurement.Configuration),
            (Column.Matrix, true, row => row.Matrix.Name),
            (Column.Sink, true, row => row.Matrix.Sinks[row.Sink]),
            (Column.Source, true, row => row.Matrix.Sources[row.Source]),
            (Column.Time, true, row => row.T),
            (Column.Real, true, row => row.Real),
            (Column.Imaginary, matrices.Exists(m => !m.IsRealOnly), row => row.Imaginary),
            (Column.Biased, matrices.Exists(m => m.HasBias()), row => row.IsBiased ? 1 : 0),
            (Column.Missing, matrices.Exists(m => m.HasGaps()), row => row.IsMissing ? 1 : 0),
            (Column.Weight, all.Any(each => each.Weight != 1), row => row.Measurement.Weight),
            (Column.Replica, all.Any(each => each.Replica != ""), row => row.Measurement.Replica),
            (Column.Period, matrices.Exists(m => m.Period is not null), row => (double?)row.Matrix.Period),
            (Column.Format, true, _ => Column.Version),
        ];
    }

    private readonly record struct Row(Measurement Measurement, CorrelatorMatrix Matrix, int Sink, int Source, int T)
    {
        public bool IsBiased => Matrix.IsBiased(Sink, Source, T);

        public bool IsMissing => Matrix.IsMissing(Sink, Source, T);

        public double? Real => IsMissing ? null : Matrix[Sink, Source, T].Real;

        public double? Imaginary => IsMissing ? null : Matrix[Sink, Source, T].Imaginary;
    }
}
