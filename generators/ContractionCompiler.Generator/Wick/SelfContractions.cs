using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Wick;

/// <summary>The lines at one end of a diagram, by the labels of the slots along them.</summary>
internal sealed record EndLines(Sequence<Sequence<int>> Chains, Sequence<Sequence<int>> Loops)
{
    /// <summary>The chains without repeats. A chain's place here is its label among the legs.</summary>
    public List<Sequence<int>> DistinctChains() => [.. Chains.Distinct()];
}

/// <summary>
/// Wick's theorem within one end: each quark meets an antiquark of its flavour there, or is left for the other end.
/// </summary>
internal sealed class SelfContractions
{
    private const int Open = -1;

    private readonly Dictionary<EndLines, Dictionary<Sequence<Slot>, Scalar>> found = [];
    private Sequence<Slot> slots = Sequence<Slot>.Empty;
    private Scalar coefficient = Scalar.Zero;

    // The quark of slot k is contracted with the antiquark of slot next[k].
    private int[] next = [];

    private SelfContractions()
    {
    }

    /// <summary>How many contractions <see cref="Of"/> would go through.</summary>
    public static double Count(FlavourTensor shape) => shape.Terms.Sum(term => term.Element
        .GroupBy(slot => slot.Quark)
        .Select(quarks => Counting.Pairings(quarks.Count(), term.Element.Count(slot => slot.Antiquark == quarks.Key)))
        .Aggregate(1.0, (product, ways) => product * ways));

    /// <summary>Each way that the lines can run, with the flavours that its chains leave open.</summary>
    public static IEnumerable<(EndLines Lines, FlavourTensor Legs)> Of(FlavourTensor shape)
    {
        var search = new SelfContractions();
        foreach (var (slots, coefficient) in shape.Terms)
        {
            (search.slots, search.coefficient, search.next) = (slots, coefficient, new int[slots.Count]);
            search.Pair(quark: 0, takenAntiquarks: 0);
        }

        return
            from each in search.found
            let legs = new FlavourTensor(each.Value.Select(term => (term.Key, term.Value)))
            where !legs.IsZero
            orderby each.Key.Loops, each.Key.Chains
            select (each.Key, legs);
    }

    private void Pair(int quark, int takenAntiquarks)
    {
        if (quark == slots.Count)
        {
            Record(takenAntiquarks);
            return;
        }

        next[quark] = Open;
        Pair(quark + 1, takenAntiquarks);
        for (var k = 0; k < slots.Count; k++)
        {
            if ((takenAntiquarks >> k & 1) == 0 && slots[k].Antiquark == slots[quark].Quark)
            {
                next[quark] = k;
                Pair(quark + 1, takenAntiquarks | 1 << k);
            }
        }
    }

    // A chain starts at each antiquark that is left open. What the chains miss are loops, each with a factor of -1.
    private void Record(int takenAntiquarks)
    {
        Budget.Spend(slots.Count);
        var visited = new bool[slots.Count];
        var all = Enumerable.Range(0, slots.Count);
        var chains = all.Where(k => (takenAntiquarks >> k & 1) == 0).Select(k => Follow(k, visited)).ToList();
        var loops = all.Where(k => !visited[k]).Select(k => Cycles.Canonical(Labels(Follow(k, visited)))).ToArray();
        var lines = new EndLines(
            Sequence<Sequence<int>>.Sorted([.. chains.Select(Labels)]), Sequence<Sequence<int>>.Sorted(loops));

        var distinct = lines.DistinctChains();
        var legs = Sequence<Slot>.Sorted([.. chains.Select(chain =>
            new Slot(distinct.IndexOf(Labels(chain)), chain[0].Antiquark, chain[^1].Quark))]);
        var sums = found.GetOrAdd(lines, _ => []);
        sums[legs] = sums.GetOrAdd(legs, _ => Scalar.Zero) + coefficient.WithSign(loops.Length % 2 == 0 ? 1 : -1);
    }

    private static Sequence<int> Labels(List<Slot> path) => new([.. path.Select(slot => slot.Label)]);

    private List<Slot> Follow(int start, bool[] visited)
    {
        List<Slot> path = [];
        for (var k = start; k != Open && !visited[k]; k = next[k])
        {
            visited[k] = true;
            path.Add(slots[k]);
        }

        return path;
    }
}
