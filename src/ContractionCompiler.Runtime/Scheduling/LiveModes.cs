using System.Numerics;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>Which components of which W of one propagator are non-zero on each time slice.</summary>
internal sealed class LiveModes
{
    private readonly int[][] components;
    private readonly RowSet[] rows;
    private readonly bool[] isNoise;

    /// <param name="components">For each slice and mode, a bit for each live component.</param>
    /// <param name="lowModes">How many modes are exact; if unknown, those that are nowhere diluted.</param>
    public LiveModes(int[][] components, int? lowModes)
    {
        this.components = components;
        Modes = components[0].Length;
        var modes = Enumerable.Range(0, Modes).ToArray();
        isNoise = [.. modes.Select(mode => mode >= lowModes
            || lowModes is null && components.Any(slice => slice[mode] != DilutionScan.AllComponents))];

        // Rows with the same zeros are put side by side, so that whole tiles can skip them.
        rows = [.. components.Select(slice => new RowSet(
            [.. modes.Where(mode => slice[mode] != 0).OrderBy(mode => TileOrder(slice[mode]))], Modes))];
    }

    public int Modes { get; }

    public int MostRows => rows.Max(set => set.Count);

    public static LiveModes Of(IVectorSource source, ContractionOptions options)
    {
        var components = Enumerable.Range(0, source.Lattice.T).Select(_ => new int[source.Modes]).ToArray();
        WorkQueue.Run(source.Modes, options, (mode, _) =>
        {
            for (var time = 0; time < components.Length; time++)
            {
                components[time][mode] = source.LiveComponents(mode, time);
            }
        });
        return new LiveModes(components, source.LowModes);
    }

    /// <summary>The modes that are live on a slice, counted modulo T.</summary>
    public RowSet Rows(int time) => rows[Wrap(time)];

    public int Components(int mode, int time) => components[time][mode];

    /// <summary>
    /// For each distance from 0 to T - 1, whether some noise vector is live on two slices so far apart.
    /// </summary>
    public bool[] NoiseSpans()
    {
        var spans = new bool[rows.Length];
        for (var time = 0; time < rows.Length; time++)
        {
            var noise = Array.FindAll(rows[time].Modes, mode => isNoise[mode]);
            for (var distance = 0; distance < rows.Length; distance++)
            {
                var other = Rows(time + distance);
                spans[distance] |= Array.Exists(noise, mode => other.RowOf(mode) >= 0);
            }
        }

        return spans;
    }

    // Dense rows first. The others by colour, which no change of spin basis mixes, and then by spin.
    private static (int, int, int) TileOrder(int live) =>
        (-BitOperations.PopCount((uint)live), (live | live >> 3 | live >> 6 | live >> 9) & 0b111, live);

    private int Wrap(int time) => (time % rows.Length + rows.Length) % rows.Length;
}
