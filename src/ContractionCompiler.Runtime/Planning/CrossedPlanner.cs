using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// tr[A(t) B(t0) C(t) D(t0) …] does not factorise: each pair of times needs matrix products of its own. This orders
/// them for all such loops together, so that the loops share as many as they can.
/// </summary>
internal sealed class CrossedPlanner(NodeTable nodes)
{
    /// <summary>The last trace of each loop.</summary>
    public List<Trace> Plan(IReadOnlyList<(int Number, Operand[] Factors)> loops)
    {
        var rings = new Operand[loops.Count][];
        HashSet<Pair> made = [];
        var hasCurrent = Enumerable.Range(0, loops.Count)
            .ToLookup(n => loops[n].Factors.Any(each => each.Node.HasTwoTimes));
        foreach (var n in hasCurrent[true])
        {
            rings[n] = loops[n].Factors.Length == 2
                ? loops[n].Factors
                : Array.ConvertAll(loops[n].Factors, AtBothTimes);
        }

        foreach (var alike in hasCurrent[false].GroupBy(n => Signature(loops[n].Factors), ArrayComparer<Kind>.Instance))
        {
            // The neighbours are multiplied two by two, starting at the sink or at the source.
            IEnumerable<Pair> Pairs(int start) => alike.SelectMany(n => PairsFrom(loops[n].Factors, start));
            double Cost(int start) =>
                Pairs(start).Distinct().Where(pair => !made.Contains(pair)).Sum(pair => pair.Cost);
            var best = Cost(1) < Cost(0) ? 1 : 0;
            made.UnionWith(Pairs(best));
            foreach (var n in alike)
            {
                var factors = loops[n].Factors;
                rings[n] =
                    [.. Enumerable.Range(0, factors.Length / 2).Select(k => MultiplyAcross(factors, 2 * k + best))];
            }
        }

        while (Enumerable.Range(0, rings.Length).Where(n => rings[n].Length > 2).ToList() is [_, ..] unfinished)
        {
            Shorten(rings, unfinished);
        }

        return [.. loops.Zip(rings, (loop, ring) => new Trace(loop.Number, Placement.Same, ring))];
    }

    // Loops whose factors have the same sizes, and were made in the same way, are best treated alike.
    private static Kind[] Signature(Operand[] factors) =>
    [
        .. factors.Chunk(2)
            .Select(pair => (A: pair[0].Node, B: pair[1].Node))
            .Select(pair => new Kind(pair.A.Rows.Most, pair.A is Leaf, pair.B.Rows.Most, pair.B is Leaf))
            .OrderBy(kind => (kind.SinkRows, kind.IsSinkLeaf, kind.SourceRows, kind.IsSourceLeaf)),
    ];

    private static IEnumerable<Pair> PairsFrom(Operand[] factors, int start) =>
        Enumerable.Range(0, factors.Length / 2).Select(k => Pair.At(factors, 2 * k + start));

    /// <summary>Each loop multiplies the two neighbours that cost it least, if all who could share them did.</summary>
    private void Shorten(Operand[][] rings, List<int> unfinished)
    {
        Dictionary<Pair, int> users = [];
        foreach (var n in unfinished)
        {
            for (var k = 0; k < rings[n].Length; k++)
            {
                var pair = Pair.At(rings[n], k);
                users[pair] = users.GetValueOrDefault(pair) + 1;
            }
        }

        foreach (var n in unfinished)
        {
            var ring = rings[n];
            var best = Enumerable.Range(0, ring.Length).MinBy(k => Pair.At(ring, k).Cost / users[Pair.At(ring, k)]);
            var others = Enumerable.Range(best + 2, ring.Length - 2).Select(k => ring[k % ring.Length]);
            rings[n] = [Multiply(ring[best], ring[(best + 1) % ring.Length]), .. others];
        }
    }

    /// <summary>
    /// The product of a factor at one end and the next. Each is first copied, with just the columns that are read at
    /// this pair of times, so that the many products that it enters have nothing to gather.
    /// </summary>
    private Operand MultiplyAcross(Operand[] factors, int first)
    {
        var (left, right) = (factors[first], factors[(first + 1) % factors.Length]);
        Operand Copy(Operand factor, Placement at) => new(nodes.Of(factor.Node.Shifted(0)), at);
        var product = nodes.Of(Copy(left, Placement.Same), Copy(right, Placement.Exchanged));
        return new(product, new(left.At.Sink, right.At.Sink));
    }

    private Operand AtBothTimes(Operand factor) =>
        factor.Node.HasTwoTimes ? factor : new(nodes.Of(factor.Node.Shifted(0)), Placement.Across(factor.At.Sink));

    private Operand Multiply(Operand left, Operand right)
    {
        var after = new Placement(left.At.Own(right.At.Sink), left.At.Own(right.At.Source));
        return left with { Node = nodes.Of(left with { At = Placement.Same }, right with { At = after }) };
    }

    private readonly record struct Kind(int SinkRows, bool IsSinkLeaf, int SourceRows, bool IsSourceLeaf);

    /// <summary>Two neighbours in a loop, up to a shift of either end, and the columns that follow them.</summary>
    private readonly record struct Pair(Node Left, Node Right, int SinkGap, int SourceGap, Support Columns)
    {
        public double Cost => Left.Rows.Mean * Right.Rows.Mean * Columns.Mean;

        public static Pair At(Operand[] ring, int first)
        {
            var (left, right) = (ring[first], ring[(first + 1) % ring.Length]);
            var isAcross = left.At.Sink.End != right.At.Sink.End;
            return new(
                left.Node,
                right.Node,
                isAcross ? 0 : right.At.Sink.Shift - left.At.Sink.Shift,
                isAcross ? 0 : right.At.Source.Shift - left.At.Source.Shift,
                ring[(first + 2) % ring.Length].Node.Rows);
        }
    }
}
