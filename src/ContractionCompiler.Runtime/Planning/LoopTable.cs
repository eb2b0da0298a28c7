using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>A node, by its number, at some time.</summary>
internal readonly record struct LoopFactor(int Node, Time Time)
{
    public long Order => (long)Node << 16 | (ushort)Time.Shift;
}

/// <summary>A loop, by its number, with each end moved some slices later.</summary>
internal readonly record struct ShiftedLoop(int Loop, int SinkShift, int SourceShift);

/// <summary>
/// Numbers the distinct loops. A loop is the trace of one or two factors at one end, or of factors that alternate
/// between the ends, from the sink. Loops that differ only by a turn, or by moving an end, are one.
/// </summary>
/// <param name="hasAllSources">Whether every slice is a source, so that the source can be moved too.</param>
internal sealed class LoopTable(bool hasAllSources)
{
    private const int MostLoops = 20_000_000;

    private readonly Dictionary<LoopFactor[], int> numbers = new(ArrayComparer<LoopFactor>.Instance);
    private readonly List<LoopFactor[]> loops = [];

    public IReadOnlyList<LoopFactor[]> Loops => loops;

    public static bool JoinsEnds(LoopFactor[] loop) => loop[0].Time.End != loop[^1].Time.End;

    /// <summary>
    /// A loop through chains of both ends. Any thread may ask for one that has been asked for before.
    /// </summary>
    public ShiftedLoop Joining(int[] chains, EndTerm sink, EndTerm source)
    {
        Span<LoopFactor> factors = stackalloc LoopFactor[chains.Length];
        var canMove = true;
        for (var k = 0; k < chains.Length; k++)
        {
            var (own, other) = k % 2 == 0 ? (sink, source) : (source, sink);
            var before = other.Chains[chains[(k + chains.Length - 1) % chains.Length]];
            var (chain, after) = (own.Chains[chains[k]], other.Chains[chains[(k + 1) % chains.Length]]);
            var node = chain.Item.Between(
                new(before.Item.Last, Time.Of(End.Source, before.Shift + before.Item.LastShift)),
                new(after.Item.First, Time.Of(End.Source, after.Shift)));
            factors[k] = new(node.Number, Time.Of((End)(k % 2), chain.Shift));

            // A current has its neighbours' shifts built in.
            canMove &= !node.HasTwoTimes;
        }

        return Number(factors, turn: 2, canMove);
    }

    /// <summary>A loop that closes at one end.</summary>
    public ShiftedLoop Closed(Shifted<ClosedLoop> loop, End end)
    {
        var parts = loop.Item.Factors;
        Span<LoopFactor> factors = stackalloc LoopFactor[parts.Length];
        for (var k = 0; k < parts.Length; k++)
        {
            factors[k] = new(parts[k].Item.Number, Time.Of(end, loop.Shift + parts[k].Shift));
        }

        return Number(factors, turn: parts.Length, canMove: true);
    }

    /// <summary>The loop that this one is with its ends exchanged, if that is needed too.</summary>
    public int? MirrorOf(LoopFactor[] loop)
    {
        if (!hasAllSources || !JoinsEnds(loop))
        {
            return null;
        }

        Span<LoopFactor> image = stackalloc LoopFactor[loop.Length];
        for (var k = 0; k < loop.Length; k++)
        {
            var next = loop[(k + 1) % loop.Length];
            image[k] = next with { Time = Time.Of((End)(k % 2), next.Time.Shift) };
        }

        TurnToLeast(image, turn: 2);
        return numbers.GetAlternateLookup<ReadOnlySpan<LoopFactor>>().TryGetValue(image, out var mirror)
            ? mirror
            : null;
    }

    // Times an end from its earliest factor, and says by how much that moved it.
    private static int Rewind(Span<LoopFactor> factors, End end)
    {
        var earliest = int.MaxValue;
        foreach (var factor in factors)
        {
            earliest = factor.Time.End == end ? Math.Min(earliest, factor.Time.Shift) : earliest;
        }

        foreach (ref var factor in factors)
        {
            factor = factor.Time.End == end ? factor with { Time = factor.Time + -earliest } : factor;
        }

        return earliest == int.MaxValue ? 0 : earliest;
    }

    private static void TurnToLeast(Span<LoopFactor> factors, int turn)
    {
        Span<LoopFactor> twice = stackalloc LoopFactor[2 * factors.Length];
        factors.CopyTo(twice);
        factors.CopyTo(twice[factors.Length..]);
        for (var start = turn; start < factors.Length; start += turn)
        {
            var turned = twice.Slice(start, factors.Length);
            var same = turned.CommonPrefixLength(factors);
            if (same < factors.Length && turned[same].Order < factors[same].Order)
            {
                turned.CopyTo(factors);
            }
        }
    }

    private ShiftedLoop Number(Span<LoopFactor> factors, int turn, bool canMove)
    {
        var sink = canMove ? Rewind(factors, End.Sink) : 0;
        var source = canMove && hasAllSources ? Rewind(factors, End.Source) : 0;
        TurnToLeast(factors, turn);
        if (!numbers.GetAlternateLookup<ReadOnlySpan<LoopFactor>>().TryGetValue(factors, out var number))
        {
            number = loops.Count < MostLoops ? loops.Count : throw new InputException(
                $"This job has over {MostLoops:N0} distinct quark loops. Use fewer operators or noise vectors.");
            loops.Add(factors.ToArray());
            numbers[loops[number]] = number;
        }

        return new(number, sink, source);
    }
}
