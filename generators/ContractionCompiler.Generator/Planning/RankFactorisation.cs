using System.Numerics;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// Writes Σ K_ab a ⊗ b as the fewest terms (Σ x_a a) ⊗ (Σ y_b b), by Gaussian elimination on sparse rows.
/// </summary>
internal static class RankFactorisation
{
    public static IEnumerable<(List<(Complex, T)> Left, List<(Complex, T)> Right)> Of<T>(
        IEnumerable<(T Left, T Right, Complex Value)> entries)
        where T : notnull
    {
        var rows = entries.GroupBy(entry => entry.Left).Select(row => new Row<T>(row.Key, row)).ToList();
        for (var n = 0; n < rows.Count; n++)
        {
            var right = rows[n].Entries();
            if (right.Count == 0)
            {
                continue;
            }

            // Dividing by the row's largest entry keeps errors from growing.
            var largest = right.Max(entry => entry.Value.Magnitude);
            var (pivot, column) = right.First(entry => entry.Value.Magnitude > largest / 2);
            right = right.ConvertAll(entry => (entry.Value / pivot, entry.Column));
            var left = new List<(Complex, T)>();
            foreach (var row in rows.Skip(n).Where(row => row[column] != Complex.Zero))
            {
                var factor = row[column];
                left.Add((factor, row.Label));
                right.ForEach(entry => row.Add(entry.Column, -factor * entry.Value));
            }

            yield return (left, right);
        }
    }

    private sealed class Row<T>
        where T : notnull
    {
        private readonly Dictionary<T, (Complex Value, double Scale)> values = [];
        private readonly List<T> columns = [];

        public Row(T label, IEnumerable<(T Left, T Right, Complex Value)> entries)
        {
            Label = label;
            foreach (var (_, column, value) in entries)
            {
                Add(column, value);
            }
        }

        public T Label { get; }

        // What is left of a cancellation is judged against the largest number that went into it.
        public Complex this[T column] =>
            values.TryGetValue(column, out var entry) && entry.Value.Magnitude > Rounding.Noise * entry.Scale
                ? entry.Value
                : Complex.Zero;

        public void Add(T column, Complex value)
        {
            if (!values.TryGetValue(column, out var entry))
            {
                columns.Add(column);
            }

            values[column] = (entry.Value + value, Math.Max(entry.Scale, value.Magnitude));
        }

        public List<(Complex Value, T Column)> Entries() =>
            [.. columns.Select(column => (Value: this[column], column)).Where(entry => entry.Value != Complex.Zero)];
    }
}
