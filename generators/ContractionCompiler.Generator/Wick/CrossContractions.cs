using System.Numerics;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Wick;

/// <summary>
/// Wick's theorem between the two ends: each open quark meets an open antiquark of its flavour at the other end.
/// Identical chains are counted, not permuted, so seven π⁺ at rest take 64 steps and not 25 million.
/// </summary>
internal sealed class CrossContractions
{
    private readonly Dictionary<Sequence<Sequence<int>>, Scalar> sums = [];
    private readonly List<Sequence<int>> loops = [];
    private readonly long most;
    private Stock sink = new([]);
    private Stock source = new([]);
    private Scalar coefficient = Scalar.Zero;

    private CrossContractions(long most) => this.most = most;

    private bool IsFull => sums.Count > most;

    /// <summary>The networks, or null if there are more than so many.</summary>
    public static ImmutableArray<Network>? Of(Legs sink, Legs source, long most)
    {
        if (sink.Labels.Length != source.Labels.Length)
        {
            return [];
        }

        var search = new CrossContractions(most);
        var sources = source.Flavours.Terms.ToLookup(term => Flow(term.Element, isReversed: true));
        foreach (var (left, a) in sink.Flavours.Terms)
        {
            foreach (var (right, b) in sources[Flow(left, isReversed: false)])
            {
                if (Fewest(left, right) > most || search.IsFull)
                {
                    return null;
                }

                (search.sink, search.source, search.coefficient) = (new(left), new(right), a * b);
                search.StartLoop(ways: 1);
            }
        }

        return search.IsFull ? null :
        [
            .. from sum in search.sums
               where !sum.Value.IsZero
               orderby sum.Key.Count descending, sum.Key
               select new Network(sum.Value, Places(sum.Key, sink, source)),
        ];
    }

    // All the pairings, over those that identical chains can make of one.
    private static double Fewest(Sequence<Slot> left, Sequence<Slot> right) =>
        Counting.Orders(left.Select(slot => slot.Quark)) * Counting.Orders(right.Select(slot => slot.Quark))
        / (Counting.Orders(left.Select(slot => slot.Label)) * Counting.Orders(right.Select(slot => slot.Label)));

    // The quarks and then the antiquarks. Two ends can be joined only if one's is the other's reversed.
    private static (Sequence<Flavour>, Sequence<Flavour>) Flow(Sequence<Slot> slots, bool isReversed)
    {
        var quarks = Sequence<Flavour>.Sorted([.. slots.Select(slot => slot.Quark)]);
        var antiquarks = Sequence<Flavour>.Sorted([.. slots.Select(slot => slot.Antiquark)]);
        return isReversed ? (antiquarks, quarks) : (quarks, antiquarks);
    }

    // Chains with one label take their places in the order in which they are met.
    private static ImmutableArray<ImmutableArray<int>> Places(Sequence<Sequence<int>> loops, Legs sink, Legs source)
    {
        List<int>[] unplaced = [[.. sink.Labels], [.. source.Labels]];
        int Place(int label, int k)
        {
            var place = unplaced[k % 2].IndexOf(label);
            unplaced[k % 2][place] = -1;
            return place;
        }

        return [.. loops.Select(loop => loop.Select(Place).ToImmutableArray())];
    }

    // Any chain that is left must lie in some loop, so the first is taken, in one way.
    private void StartLoop(BigInteger ways)
    {
        if (Array.FindIndex(sink.Left, count => count > 0) is var first and >= 0)
        {
            sink.Left[first]--;
            Extend([sink.Kinds[first]], ways);
            sink.Left[first]++;
            return;
        }

        var network = Sequence<Sequence<int>>.Sorted([.. loops]);
        var signed = new Rational(loops.Count % 2 == 0 ? ways : -ways, 1);
        sums[network] = sums.GetOrAdd(network, _ => Scalar.Zero) + coefficient * signed;
    }

    private void Extend(List<Slot> path, BigInteger ways)
    {
        Budget.Spend(1);
        var isAtSource = path.Count % 2 == 0;
        if (isAtSource && path[^1].Quark == path[0].Antiquark)
        {
            loops.Add(Cycles.Canonical(path.ConvertAll(slot => slot.Label), step: 2));
            StartLoop(ways);
            loops.RemoveAt(loops.Count - 1);
        }

        var other = isAtSource ? sink : source;
        for (var kind = 0; kind < other.Kinds.Length && !IsFull; kind++)
        {
            if (other.Left[kind] > 0 && other.Kinds[kind].Antiquark == path[^1].Quark)
            {
                var choices = other.Left[kind]--;
                path.Add(other.Kinds[kind]);
                Extend(path, ways * choices);
                path.RemoveAt(path.Count - 1);
                other.Left[kind]++;
            }
        }
    }

    /// <summary>The distinct slots of one end, and how many of each are not yet in a loop.</summary>
    private sealed class Stock(IReadOnlyList<Slot> slots)
    {
        public Slot[] Kinds { get; } = [.. slots.Distinct()];

        public int[] Left { get; } = [.. slots.GroupBy(slot => slot, (_, alike) => alike.Count())];
    }
}
