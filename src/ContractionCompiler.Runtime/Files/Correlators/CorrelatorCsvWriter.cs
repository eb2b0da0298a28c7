using ContractionCompiler.Correlators;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Writes one row for each value. The column of bias flags is there only if some value is biased.</summary>
internal static class CorrelatorCsvWriter
{
    public const string BiasColumn = "biased";

    public static string[] Columns => ["config", "correlator", "sink", "source", "t", "re", "im"];

    public static void Write(string path, IReadOnlyList<Measurement> measurements)
    {
        var hasBias = measurements.Any(measurement => measurement.Matrices.Any(matrix => matrix.HasBias()));
        string[] columns = hasBias ? [.. Columns, BiasColumn] : Columns;
        CsvWriter.Write(path, columns, csv =>
        {
            foreach (var (configuration, matrices) in measurements)
            {
                foreach (var matrix in matrices)
                {
                    Write(csv, columns.Length, configuration, matrix);
                }
            }
        });
    }

    private static void Write(CsvWriter csv, int width, int configuration, CorrelatorMatrix matrix)
    {
        foreach (var (sink, source, t) in matrix.Entries())
        {
            var value = matrix[sink, source, t];
            ReadOnlySpan<CsvCell> row =
            [
                configuration, matrix.Name, matrix.Operators[sink], matrix.Operators[source], t,
                value.Real, value.Imaginary, matrix.IsBiased(sink, source, t) ? 1 : 0,
            ];
            csv.Row(row[..width]);
        }
    }
}
