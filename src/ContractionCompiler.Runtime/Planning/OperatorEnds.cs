using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>A half diagram with fields in its slots, or a sum of such that differ in one chain.</summary>
/// <param name="Coefficient">Its number.</param>
/// <param name="Parameters">Its run-time factors.</param>
/// <param name="Noises">The noise vectors that its quark lines take.</param>
/// <param name="Chains">The matrices that go into the loops which join the ends.</param>
/// <param name="Loops">The loops that close at this end, each the trace of one matrix or of two.</param>
internal sealed record EndTerm<T>(
    Complex Coefficient, Power[] Parameters, ulong Noises, Shifted<T>[] Chains, Shifted<T>[][] Loops)
    where T : class;

/// <summary>Writes operators as sums of half diagrams, and adds up those that differ in just one chain.</summary>
internal sealed class OperatorEnds(NoiseChoices noises, NodeTable nodes, ChainSums sums)
{
    public ILookup<Legs, EndTerm<ChainSum>> Of(IEnumerable<OperatorTerm> terms) => terms
        .SelectMany(term => term.Shape.Halves, (term, half) => Fill(term, half))
        .SelectMany(halves => halves)
        .GroupBy(Family.Of)
        .ToLookup(family => family.Key.Legs, family => Add([.. family], family.Key.Summed));

    private IEnumerable<FilledHalf> Fill(OperatorTerm term, HalfDiagram half)
    {
        var vertices = Array.ConvertAll(half.Slots, slot => term.Vertices[slot]);
        foreach (var (rows, used) in noises.For(vertices))
        {
            var leaves = new Queue<Shifted<Leaf>>(
                vertices.Zip(rows, (vertex, own) => new Shifted<Leaf>(nodes.Leaf(vertex.Field, own), vertex.Shift)));
            Shifted<Leaf>[] Along(int[] line) => Array.ConvertAll(line, _ => leaves.Dequeue());
            var chains = Array.ConvertAll(half.Chains, chain => sums.Product(Along(chain)));
            var loops = Array.ConvertAll(half.Loops, loop => Close(Along(loop)));
            yield return new(half.Legs, new(term.Coefficient * half.Coefficient, term.Parameters, used, chains, loops));
        }
    }

    // A trace needs only the diagonal of its last product. It starts at its first leaf, so that equal ones are found.
    private Shifted<FieldProduct>[] Close(Shifted<Leaf>[] loop)
    {
        var start = loop.Index().MinBy(factor => (factor.Item.Item.Number, factor.Item.Shift)).Index;
        Shifted<Leaf>[] turned = [.. loop[start..], .. loop[..start]];
        return turned.Length == 1 ? [sums.Product(turned)] : [sums.Product(turned[..^1]), sums.Product(turned[^1..])];
    }

    private EndTerm<ChainSum> Add(FilledHalf[] family, int summed)
    {
        var first = family[0].Term;
        var chains = first.Chains.Select((chain, k) => k == summed ? default : Alone(chain)).ToArray();
        var coefficient = family.Aggregate(Complex.Zero, (sum, half) => sum + half.Term.Coefficient);
        if (summed >= 0)
        {
            (coefficient, chains[summed]) =
                sums.Sum(family.Select(half => new ChainTerm(half.Term.Coefficient, half.Term.Chains[summed])));
        }

        var loops = Array.ConvertAll(first.Loops, loop => Array.ConvertAll(loop, Alone));
        return new(coefficient, first.Parameters, first.Noises, chains, loops);
    }

    private Shifted<ChainSum> Alone(Shifted<FieldProduct> product) => sums.Sum([new(Complex.One, product)]).Sum;

    private sealed record FilledHalf(Legs Legs, EndTerm<FieldProduct> Term);

    /// <summary>What half diagrams must share to be added up inside their chain number <c>Summed</c>.</summary>
    private sealed record Family(Legs Legs, int Summed, Support? Rows, ulong Noises, object[] Others)
    {
        public static Family Of(FilledHalf half)
        {
            // Among several chains a single field is left alone: its loops are likely to be shared as they stand.
            var (_, parameters, used, chains, loops) = half.Term;
            var longest = chains.Select(chain => chain.Item.Factors.Length).DefaultIfEmpty().Max();
            var summed = chains.Length > 1 && longest == 1
                ? -1
                : Array.FindIndex(chains, chain => chain.Item.Factors.Length == longest);
            object[] others =
            [
                .. parameters.Select(power => (object)power.Parts),
                .. chains.Where((_, k) => k != summed).Cast<object>(),
                .. loops.Select(loop => (object)(loop[0], loop.Length > 1 ? loop[1] : default)),
            ];
            return new(half.Legs, summed, summed < 0 ? null : chains[summed].Item.Factors[0].Item.Rows, used, others);
        }

        public bool Equals(Family? other) => other is not null
            && (Legs, Summed, Rows, Noises) == (other.Legs, other.Summed, other.Rows, other.Noises)
            && Others.SequenceEqual(other.Others);

        public override int GetHashCode() => Others.Aggregate(HashCode.Combine(Legs, Rows, Noises), HashCode.Combine);
    }
}
