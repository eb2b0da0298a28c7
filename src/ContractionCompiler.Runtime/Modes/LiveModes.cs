using System.Numerics;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Modes;

/// <summary>The modes that a quark line may take at once.</summary>
/// <param name="Rows">Those that are live on each slice. In a field they are consecutive rows.</param>
/// <param name="Noise">The noise vector that they belong to, if no other line of a diagram may take it too.</param>
internal sealed record LinePart(Support Rows, int? Noise);

/// <summary>Which components of which W of one propagator are non-zero on each time slice.</summary>
internal sealed class LiveModes
{
    private readonly int[][] components;
    private readonly bool[] isNoise;
    private readonly Support rows;
    private bool areColoursMixed;

    /// <param name="components">For each slice and mode, a bit for each live component.</param>
    /// <param name="lowModes">How many modes are exact; if unknown, those that are nowhere diluted.</param>
    /// <param name="separateNoises">The number of noise vectors, if each quark line is to take its own.</param>
    public LiveModes(int[][] components, int? lowModes, int separateNoises = 0)
    {
        (this.components, SeparateNoises) = (components, separateNoises);
        var modes = Enumerable.Range(0, components[0].Length).ToArray();
        isNoise = [.. modes.Select(mode => mode >= lowModes
            || lowModes is null && components.Any(slice => slice[mode] != DilutionScan.AllComponents))];
        var noise = Array.ConvertAll(modes, mode => separateNoises == 0 || !isNoise[mode]
            ? null
            : (mode - lowModes) / ((modes.Length - lowModes) / separateNoises));
        Space = new ModeSpace(Kinds(components, noise));

        // Rows with the same zeros are put side by side, so that whole tiles can skip them.
        ModeSet OnSlice(int[] slice, int[] among) => Space.Of(
            [.. among.Where(mode => slice[mode] != 0).OrderBy(mode => (noise[mode], TileOrder(slice[mode])))]);
        Support Among(int[] among) => new(Array.ConvertAll(components, slice => OnSlice(slice, among)));
        rows = Among(modes);
        Parts = separateNoises == 0
            ? [new(rows, null)]
            : [.. modes.GroupBy(mode => noise[mode], (own, part) => new LinePart(Among([.. part]), own))];
    }

    public ModeSpace Space { get; }

    public int Modes => Space.Count;

    public int MostRows => rows.Most;

    /// <summary>The modes that are live, slice by slice.</summary>
    public Support Live => rows;

    /// <summary>All the modes, on every slice.</summary>
    public Support Everything => field ??= new(Array.ConvertAll(components, _ => Space.All));

    /// <summary>The number of noise vectors that quark lines choose among, or 0 if they all take all.</summary>
    public int SeparateNoises { get; }

    /// <summary>A quark line is the sum of these: all the modes, or else the low ones and each noise vector.</summary>
    public IReadOnlyList<LinePart> Parts { get; }

    /// <summary>Modes with no zeros, which are so many noise vectors if they are to be kept separate.</summary>
    public static LiveModes Dense(int modes, int slices, int separateNoises = 0)
    {
        int[] all = [.. Enumerable.Repeat(DilutionScan.AllComponents, modes)];
        return new([.. Enumerable.Repeat(all, slices)], separateNoises > 0 ? 0 : modes, separateNoises);
    }

    /// <summary>The same rows after a quark field's steps, which keep the zeros in time and spin.</summary>
    public LiveModes WithColoursMixed()
    {
        var mixed = (LiveModes)MemberwiseClone();
        mixed.areColoursMixed = true;
        return mixed;
    }

    /// <summary>The modes that are live on a slice, counted modulo T.</summary>
    public ModeSet Rows(int time) => rows[time];

    public int Components(int mode, int time)
    {
        const int FirstColours = 0b001_001_001_001;
        var live = components[time][mode];
        return areColoursMixed ? 0b111 * ((live | live >> 1 | live >> 2) & FirstColours) : live;
    }

    /// <summary>
    /// For each distance from 0 to T - 1, whether two quark lines that start so far apart share a noise vector.
    /// </summary>
    public bool[] NoiseSpans()
    {
        var spans = new bool[components.Length];
        for (var time = 0; time < spans.Length && SeparateNoises == 0; time++)
        {
            var noise = Array.FindAll(rows[time].Modes, mode => isNoise[mode]);
            for (var distance = 0; distance < spans.Length; distance++)
            {
                var other = rows[time + distance];
                spans[distance] |= Array.Exists(noise, mode => other.PlaceOf(mode) >= 0);
            }
        }

        return spans;
    }

    // Modes are of one kind if they are of one noise vector, and are live on the same slices.
    private static int[] Kinds(int[][] components, int?[] noise)
    {
        var kinds = new Dictionary<int[], int>(ArrayComparer<int>.Instance);
        return [.. noise.Select((own, mode) =>
        {
            int[] pattern = [own ?? -1, .. components.Select(slice => Math.Sign(slice[mode]))];
            return kinds.TryAdd(pattern, kinds.Count) ? kinds.Count - 1 : kinds[pattern];
        })];
    }

    // Dense rows first. The others by colour, which no change of spin basis mixes, and then by spin.
    private static (int, int, int) TileOrder(int live) =>
        (-BitOperations.PopCount((uint)live), (live | live >> 3 | live >> 6 | live >> 9) & 0b111, live);
}
