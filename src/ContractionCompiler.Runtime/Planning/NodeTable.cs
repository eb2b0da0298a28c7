using System.Numerics;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>Makes the nodes of a plan, so that equal products are one object.</summary>
internal sealed class NodeTable
{
    private readonly List<Node> nodes = [];
    private readonly Dictionary<Term, Node> singles = [];
    private readonly Dictionary<(Support, int)[], Support> unions = new(ArrayComparer<(Support, int)>.Instance);

    public IReadOnlyList<Node> Nodes => nodes;

    /// <summary>Adds a node, which is made given its number.</summary>
    public T Add<T>(Func<int, T> make)
        where T : Node
    {
        nodes.Add(make(nodes.Count));
        return (T)nodes[^1];
    }

    /// <summary>The node of one term, with the coefficient 1.</summary>
    public Node Of(Operand left, Operand? right = null) =>
        singles.GetOrAdd(new Term(Complex.One, left, right), term => Sum([term]));

    public Node Sum(Term[] terms) => Add(number => new Node(number, RowsOf(terms), terms));

    // The rows of a product are its left factor's.
    private Support RowsOf(Term[] terms)
    {
        if (terms is [{ Left: { At.Sink.Shift: 0 } only }])
        {
            return only.Node.Rows;
        }

        (Support Rows, int Shift)[] parts =
            [.. terms.Select(term => (term.Left.Node.Rows, (int)term.Left.At.Sink.Shift)).Distinct()];
        return parts is [{ Shift: 0 } same] ? same.Rows : unions.GetOrAdd(parts, Support.Union);
    }
}
