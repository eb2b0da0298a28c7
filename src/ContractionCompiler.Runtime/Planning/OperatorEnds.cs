using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;
using Line = ContractionCompiler.Runtime.Planning.Shifted<
    ContractionCompiler.Runtime.Planning.FieldProduct<ContractionCompiler.Runtime.Planning.LineVertex>>;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>A half diagram with fields in its slots, or a sum of such that differ in one chain.</summary>
/// <param name="Coefficient">Its number.</param>
/// <param name="Parameters">Its run-time factors.</param>
/// <param name="Noises">The noise vectors that its quark lines take.</param>
/// <param name="Chains">What goes into the loops that join the ends.</param>
/// <param name="Loops">The loops that close at this end.</param>
internal sealed record EndTerm(
    Complex Coefficient, Power[] Parameters, ulong Noises, Shifted<Chain>[] Chains, Shifted<ClosedLoop>[] Loops);

/// <summary>Writes operators as sums of half diagrams, and adds up those that differ in just one chain.</summary>
/// <param name="noises">The choices of noise.</param>
/// <param name="leaves">The matrices of the vertices.</param>
/// <param name="planner">Orders their products.</param>
/// <param name="hasCurrents">
/// Whether any chain may meet a current, which must then know when it starts and ends.
/// </param>
internal sealed class OperatorEnds(NoiseChoices noises, Leaves leaves, ChainPlanner planner, bool hasCurrents)
{
    private readonly ChainSums<LineVertex> sums = new();
    private readonly Dictionary<ChainSum<LineVertex>, Chain> chains = [];
    private readonly Dictionary<FieldProduct<LineVertex>, ClosedLoop> loops = [];
    private readonly Dictionary<LineVertex, int> order = [];

    public Dictionary<Legs, EndTerm[]> Of(IEnumerable<OperatorTerm> terms) => terms
        .SelectMany(term => term.Shape.Halves.SelectMany(half => Fill(term, half)))
        .GroupBy(FamilyOf)
        .GroupBy(family => family.Key.Legs, family => Add([.. family], family.Key.Summed))
        .ToDictionary(alike => alike.Key, alike => alike.ToArray());

    private static bool IsPossible(Shifted<LineVertex>[] line) =>
        line.Zip(line.Skip(1)).All(pair => LineCensus.CanFollow(pair.First.Item.Role, pair.Second.Item.Role));

    private IEnumerable<FilledHalf> Fill(OperatorTerm term, HalfDiagram half)
    {
        foreach (var (vertices, used) in noises.For(half.Slots.Select(slot => term.Vertices[slot]), leaves))
        {
            var queue = new Queue<Shifted<LineVertex>>(vertices);
            Shifted<LineVertex>[] Take(int[] line) => Array.ConvertAll(line, _ => queue.Dequeue());
            var (open, closed) = (Array.ConvertAll(half.Chains, Take), Array.ConvertAll(half.Loops, Take));
            if (open.All(IsPossible) && closed.All(loop => IsPossible([.. loop, loop[0]])))
            {
                var (lines, turned) = (Array.ConvertAll(open, sums.Product), Array.ConvertAll(closed, Turn));
                yield return new(half.Legs, term.Coefficient * half.Coefficient, term.Parameters, used, lines, turned);
            }
        }
    }

    // A loop starts at the vertex that was met first, so that equal ones are found.
    private Line Turn(Shifted<LineVertex>[] loop)
    {
        var start = Enumerable.Range(0, loop.Length)
            .MinBy(k => (order.GetOrAdd(loop[k].Item, _ => order.Count), loop[k].Shift));
        return sums.Product([.. loop[start..], .. loop[..start]]);
    }

    private Family FamilyOf(FilledHalf half)
    {
        // Among several chains a single field is left alone: its loops are likely to be shared as they stand.
        var longest = half.Chains.Select(chain => chain.Item.Factors.Length).DefaultIfEmpty().Max();
        var summed = half.Chains.Length > 1 && longest == 1
            ? -1
            : Array.FindIndex(half.Chains, chain => chain.Item.Factors.Length == longest);
        object[] shared =
        [
            .. half.Parameters.Select(power => (object)power.Parts),
            .. half.Chains.Select((chain, k) => k == summed ? EndsOf(chain) : chain),
            .. half.Loops.Cast<object>(),
        ];
        return new(half.Legs, summed, half.Noises, shared);
    }

    private object EndsOf(Line chain)
    {
        var (first, last) = (chain.Item.Factors[0], chain.Item.Factors[^1]);
        var times = hasCurrents && first.Item.Role != Role.AllToAll ? (chain.Shift, last.Shift) : default;
        return (first.Item.Role, first.Item.Part, last.Item.Role, times);
    }

    private EndTerm Add(FilledHalf[] family, int summed)
    {
        var first = family[0];
        var (coefficient, sum) = summed < 0
            ? (family.Aggregate(Complex.Zero, (total, half) => total + half.Coefficient), default)
            : sums.Sum(family.Select(half => new ChainTerm<LineVertex>(half.Coefficient, half.Chains[summed])));
        var open = first.Chains.Select((line, k) => k == summed ? sum : sums.Sum([new(Complex.One, line)]).Sum);
        return new(
            coefficient,
            first.Parameters,
            first.Noises,
            [.. open.Select(each => new Shifted<Chain>(ChainOf(each.Item), each.Shift))],
            [.. first.Loops.Select(each => new Shifted<ClosedLoop>(LoopOf(each.Item), each.Shift))]);
    }

    private Chain ChainOf(ChainSum<LineVertex> sum) => chains.GetOrAdd(sum, _ => new(sum, leaves, planner));

    private ClosedLoop LoopOf(FieldProduct<LineVertex> line) => loops.GetOrAdd(line, _ => new(line, leaves, planner));

    private sealed record FilledHalf(
        Legs Legs, Complex Coefficient, Power[] Parameters, ulong Noises, Line[] Chains, Line[] Loops);

    /// <summary>What half diagrams must share to be added up inside their chain number <c>Summed</c>.</summary>
    private sealed record Family(Legs Legs, int Summed, ulong Noises, object[] Shared)
    {
        public bool Equals(Family? other) => other is not null
            && (Legs, Summed, Noises) == (other.Legs, other.Summed, other.Noises)
            && Shared.SequenceEqual(other.Shared);

        public override int GetHashCode() => Shared.Aggregate(HashCode.Combine(Legs, Noises), HashCode.Combine);
    }
}
