using System.Numerics;
using Column = ContractionCompiler.Runtime.Files.CorrelatorColumn;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Reads rows in any order. Matrices and operators keep the order in which they first appear.</summary>
internal sealed class CorrelatorCsvReader(EnsembleDraft draft)
{
    // Tables that are joined end to end must agree on these.
    private static readonly string[] Binding = [Column.Imaginary, Column.Weight, Column.Replica, Column.SourceTime];

    public static CorrelatorContents Read(TextPieces file, CorrelatorOptions options)
    {
        var draft = new EnsembleDraft(file.Path, options.Warn);
        var reader = new CorrelatorCsvReader(draft);
        var unread = new SortedSet<string>(StringComparer.Ordinal);
        Layout? first = null;
        foreach (var part in CsvParts.Of(file, Column.Required))
        {
            var layout = new Layout(part);
            if (Binding.FirstOrDefault(name => part.Has(name) != (first ??= layout).Table.Has(name)) is { } odd)
            {
                throw part.Rows[0].Error($"Tables are joined here, and only one of them has the column '{odd}'.");
            }

            foreach (var row in part.Rows)
            {
                reader.Add(row, layout);
            }

            unread.UnionWith(part.Unread);
        }

        CsvTable.WarnOfUnread(file.Path, unread).ToList().ForEach(options.Warn);
        return new CorrelatorContents("correlators as CSV", draft.Finish());
    }

    private static bool Flag(CsvRow row, string column) => row.Has(column) && row.Text(column).ToUpperInvariant() switch
    {
        "TRUE" => true,
        "FALSE" => false,
        _ => row.WholeNumber(column) is var flag and (0 or 1)
            ? flag == 1
            : throw row.Error(column, "is neither 0 nor 1."),
    };

    private static int Time(CsvRow row, string column) =>
        row.WholeNumber(column) is var t and >= 0 and < EnsembleDraft.LongestTime
            ? t
            : throw row.Error(column, $"is not a time from 0 to {EnsembleDraft.LongestTime - 1}.");

    private void Add(CsvRow row, Layout layout)
    {
        if (row.OptionalNumber(Column.Format) > Column.Version)
        {
            throw row.Error(Column.Format, $"is newer than version {Column.Version}, which this wickc reads.");
        }

        var shot = new Shot(
            row.Has(Column.Replica) ? row.Text(Column.Replica) : "",
            row.WholeNumber(Column.Configuration),
            layout.HasSourceTimes ? Time(row, Column.SourceTime) : null);
        var (matrix, t) = (draft.Matrix(row.Text(Column.Matrix)), Time(row, Column.Time));
        matrix.IsRealOnly = !layout.IsComplex;
        if (row.Has(Column.Period))
        {
            SetPeriod(row, matrix, t);
        }

        if (layout.HasWeights)
        {
            SetWeight(row, shot);
        }

        var isMissing = Flag(row, Column.Missing);
        var value = isMissing
            ? Complex.Zero
            : new Complex(row.Number(Column.Real), layout.IsComplex ? row.Number(Column.Imaginary) : 0);
        var element = new Element(row.Text(Column.Sink), row.Text(Column.Source));
        draft.Add(shot, matrix, element, t, new(value, row.Line, Flag(row, Column.Biased), isMissing));
    }

    private static void SetPeriod(CsvRow row, MatrixDraft matrix, int t)
    {
        var period = Time(row, Column.Period);
        if (period != (matrix.Period ??= period))
        {
            throw row.Error(Column.Period, $"differs from the {matrix.Period} of earlier rows of '{matrix.Name}'.");
        }

        if (t >= period)
        {
            throw row.Error(Column.Time, $"lies beyond the last slice of T = {period}.");
        }
    }

    private void SetWeight(CsvRow row, Shot shot)
    {
        var (key, weight) = ((shot.Replica, shot.Configuration), row.Number(Column.Weight));
        if (!draft.Weights.TryAdd(key, weight) && draft.Weights[key] != weight)
        {
            throw row.Error(Column.Weight, "differs from that of earlier rows: a configuration has one weight.");
        }
    }

    /// <summary>The optional columns that, once a table has them, must be filled in every row.</summary>
    private sealed record Layout(CsvTable Table)
    {
        public bool IsComplex { get; } = Table.Has(Column.Imaginary);

        public bool HasWeights { get; } = Table.Has(Column.Weight);

        public bool HasSourceTimes { get; } = Table.Has(Column.SourceTime);
    }
}
