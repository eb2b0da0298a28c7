using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>Makes the nodes of a plan, so that equal leaves and equal products are one object.</summary>
internal sealed class NodeTable(IReadOnlyDictionary<string, LiveModes> propagators)
{
    private readonly List<Node> nodes = [];
    private readonly Dictionary<(StoredField, Support), Leaf> leaves = [];
    private readonly Dictionary<Term, Node> singles = [];
    private readonly Dictionary<(Support, int)[], Support> unions = new(ArrayComparer<(Support, int)>.Instance);

    public IReadOnlyList<Node> Nodes => nodes;

    public Leaf Leaf(StoredField field, Support rows) => leaves.GetOrAdd(
        (field, rows), _ => Add(new Leaf(nodes.Count, rows, field, propagators[field.V].Space.All)));

    /// <summary>The node of one term, with the coefficient 1.</summary>
    public Node Of(Operand left, Operand? right = null) =>
        singles.GetOrAdd(new Term(Complex.One, left, right), term => Sum([term]));

    public Node Sum(Term[] terms) => Add(new Node(nodes.Count, RowsOf(terms), terms));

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

    private T Add<T>(T node)
        where T : Node
    {
        nodes.Add(node);
        return node;
    }
}
