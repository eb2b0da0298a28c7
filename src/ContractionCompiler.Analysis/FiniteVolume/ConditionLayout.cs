namespace ContractionCompiler.Analysis;

/// <summary>One occurrence of a partial wave in an irrep, and the first of its rows.</summary>
internal readonly record struct WaveBlock(int Wave, int Start);

/// <summary>A channel's box matrix, and the row that each of its own rows goes to.</summary>
internal sealed record ChannelBlock(ScatteringChannel Channel, BoxMatrix Box, int[] Rows);

/// <summary>
/// The rows of an amplitude's quantisation condition in one irrep. The amplitude mixes channels and keeps l; the box
/// mixes l and keeps the channel.
/// </summary>
internal sealed class ConditionLayout
{
    public ConditionLayout(Amplitude amplitude, Irrep irrep)
    {
        List<WaveBlock> blocks = [];
        var rows = amplitude.Channels.ToDictionary(channel => channel, _ => new List<int>());
        foreach (var (index, wave) in amplitude.Waves.Index().OrderBy(each => each.Item.L))
        {
            foreach (var _ in CubicHarmonic.In(irrep, wave.L, wave.Channels[0].Parity))
            {
                blocks.Add(new(index, Size));
                foreach (var (a, channel) in wave.Channels.Index())
                {
                    rows[channel].Add(Size + a);
                }

                Size += wave.Size;
            }
        }

        BoxMatrix Box(ScatteringChannel channel) => BoxMatrix.For(
            irrep,
            amplitude.Waves.Where(wave => wave.Channels.Contains(channel)).Select(wave => wave.L),
            channel.Parity);
        (Irrep, Waves) = (irrep, [.. blocks]);
        Channels = [.. amplitude.Channels.Select(each => new ChannelBlock(each, Box(each), [.. rows[each]]))];
    }

    public Irrep Irrep { get; }

    /// <summary>The number of rows, which is 0 if the irrep holds none of the waves.</summary>
    public int Size { get; }

    public WaveBlock[] Waves { get; }

    public ChannelBlock[] Channels { get; }
}
