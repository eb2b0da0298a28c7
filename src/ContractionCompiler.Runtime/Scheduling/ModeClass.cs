using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// Modes whose rows are live in the same matrices of a batch: low modes, or those of a dilution block.
/// </summary>
/// <param name="Modes">The modes.</param>
/// <param name="Entries">The places in the batch where they are live.</param>
internal sealed record ModeClass(ModeSet Modes, int[] Entries)
{
    /// <summary>
    /// The classes of the batch's space that it has rows for. They do not depend on what else it holds.
    /// </summary>
    public static ModeClass[] Of(Matrix[] batch)
    {
        List<ModeClass> classes = [];
        List<int> entries = [];
        foreach (var modes in batch[0].Rows.Space.Classes)
        {
            entries.Clear();
            for (var n = 0; n < batch.Length; n++)
            {
                if (batch[n].Rows.PlaceOf(modes.Modes[0]) >= 0)
                {
                    entries.Add(n);
                }
            }

            if (entries.Count > 0)
            {
                classes.Add(new(modes, [.. entries]));
            }
        }

        return [.. classes];
    }

    /// <summary>The same, with the classes that are live in the same matrices joined.</summary>
    public static ModeClass[] Largest(Matrix[] batch) =>
    [
        .. Of(batch).GroupBy(
            each => each.Entries,
            each => each.Modes,
            (entries, sets) => new ModeClass(batch[0].Rows.Space.Union([.. sets]), entries),
            ArrayComparer<int>.Instance),
    ];
}
