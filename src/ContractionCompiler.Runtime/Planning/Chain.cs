using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// A sum of products of vertices along an open quark line at one end. Its matrices depend on its neighbours only where
/// a current is at the join; the terms of such a chain all start at one time, and end at one.
/// </summary>
internal sealed class Chain
{
    private readonly ChainSum<LineVertex> sum;
    private readonly Leaves leaves;
    private readonly ChainPlanner planner;
    private readonly ChainTerm<Leaf>[] usualTerms;
    private readonly Dictionary<(Neighbour, Neighbour), Node> besideCurrents = [];

    public Chain(ChainSum<LineVertex> sum, Leaves leaves, ChainPlanner planner)
    {
        (this.sum, this.leaves, this.planner) = (sum, leaves, planner);
        var line = sum.Terms[0].Factors;
        (First, Last, LastShift) = (line[0].Item.Role, line[^1].Item.Role, line[^1].Shift);
        usualTerms = First == Role.Current || Last == Role.Current
            ? []
            : Terms(new(First, default), new(Last, default));
    }

    public Role First { get; }

    public Role Last { get; }

    /// <summary>How much later its last vertex is than its first.</summary>
    public int LastShift { get; }

    private Node Usual => field ??= planner.NodeOf(usualTerms);

    /// <summary>Its node. Any thread may ask for one that has been asked for before.</summary>
    public Node Between(Neighbour before, Neighbour after)
    {
        if (usualTerms.Length > 0 && before.Role != Role.Current && after.Role != Role.Current)
        {
            return Usual;
        }

        // Only a current looks at its neighbour's time.
        before = First == Role.Current ? before : before with { Time = default };
        after = Last == Role.Current ? after : after with { Time = default };
        return besideCurrents.GetOrAdd((before, after), both => planner.NodeOf(Terms(both.Item1, both.Item2)));
    }

    private ChainTerm<Leaf>[] Terms(Neighbour before, Neighbour after) => Array.ConvertAll(
        sum.Terms, term => planner.Expect(term.Coefficient, leaves.Along(term.Factors, before, after)));
}

/// <summary>A quark loop that closes at one end.</summary>
internal sealed class ClosedLoop
{
    private readonly ChainPlanner planner;
    private readonly ChainTerm<Leaf>[] parts;

    public ClosedLoop(FieldProduct<LineVertex> product, Leaves leaves, ChainPlanner planner)
    {
        static Neighbour As(Shifted<LineVertex> vertex) => new(vertex.Item.Role, Time.Of(End.Sink, vertex.Shift));
        var line = leaves.Along(product.Factors, As(product.Factors[^1]), As(product.Factors[0]));

        // A trace needs only the diagonal of its last product.
        Shifted<Leaf>[][] halves = line.Length == 1 ? [line] : [line[..^1], line[^1..]];
        (this.planner, parts) = (planner, Array.ConvertAll(halves, half => planner.Expect(Complex.One, half)));
    }

    /// <summary>The one or two matrices that it is the trace of.</summary>
    public Shifted<Node>[] Factors => field ??= Array.ConvertAll(parts, part =>
        new Shifted<Node>(
            planner.NodeOf([part with { Product = part.Product with { Shift = 0 } }]), part.Product.Shift));
}
