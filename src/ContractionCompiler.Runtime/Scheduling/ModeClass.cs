namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>Modes whose rows are live in the same matrices of a batch: the low modes, or one dilution block.</summary>
/// <param name="Modes">The modes, ascending.</param>
/// <param name="Entries">The places in the batch where they are live.</param>
internal sealed record ModeClass(int[] Modes, int[] Entries)
{
    public static ModeClass[] Of(Matrix[] batch)
    {
        // Each matrix splits every class so far into the modes that it has and those that it has not.
        var labels = new int[batch[0].Rows.AllModes];
        var next = 1;
        foreach (var matrix in batch)
        {
            var split = new Dictionary<int, int>();
            foreach (var mode in matrix.Rows.Modes)
            {
                labels[mode] = split.TryGetValue(labels[mode], out var label) ? label : split[labels[mode]] = next++;
            }
        }

        return [.. Enumerable.Range(0, labels.Length)
            .Where(mode => labels[mode] != 0)
            .GroupBy(mode => labels[mode])
            .Select(modes => new ModeClass(
                [.. modes],
                [.. Enumerable.Range(0, batch.Length).Where(n => batch[n].Rows.RowOf(modes.First()) >= 0)]))];
    }

    /// <summary>The same class in pieces of at most so many modes.</summary>
    public IEnumerable<ModeClass> Split(int largest) =>
        Block.Split(Modes.Length, largest).Select(block => this with { Modes = Modes[block.Start..block.End] });
}
