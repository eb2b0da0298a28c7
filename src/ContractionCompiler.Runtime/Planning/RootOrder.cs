namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// Orders roots so that those which share a product come together, and it is soon dropped. The search goes depth
/// first through the products, and takes each root as soon as it reaches one of its operands.
/// </summary>
internal static class RootOrder
{
    public static List<Root> Of(IReadOnlyList<Root> roots, IReadOnlyList<Node> nodes, Demands demands)
    {
        var rootsOf = new List<int>?[nodes.Count];
        var neighbours = new List<Node>?[nodes.Count];
        for (var n = 0; n < roots.Count; n++)
        {
            foreach (var operand in roots[n].Operands)
            {
                (rootsOf[operand.Node.Number] ??= []).Add(n);
            }
        }

        foreach (var node in nodes.Where(node => demands[node] is not null))
        {
            foreach (var part in node.Terms.SelectMany(Operands).Where(IsCostly))
            {
                (neighbours[part.Number] ??= []).Add(node);
                (neighbours[node.Number] ??= []).Add(part);
            }
        }

        var (isTaken, isSeen) = (new bool[roots.Count], new bool[nodes.Count]);
        List<Root> order = [];
        Stack<Node> pending = [];
        for (var first = 0; first < roots.Count; first++)
        {
            Take(first);
            while (pending.TryPop(out var node))
            {
                neighbours[node.Number]?.ForEach(Reach);
                rootsOf[node.Number]?.ForEach(Take);
            }
        }

        return order;

        void Take(int root)
        {
            if (!isTaken[root])
            {
                isTaken[root] = true;
                order.Add(roots[root]);
                Array.ForEach(roots[root].Operands, operand => Reach(operand.Node));
            }
        }

        void Reach(Node node)
        {
            if (!isSeen[node.Number] && IsCostly(node))
            {
                isSeen[node.Number] = true;
                pending.Push(node);
            }
        }
    }

    // Fields and copies of them are shared by everything, and cheap to get again.
    private static bool IsCostly(Node node) => node.Terms is not ([] or [{ Right: null }]);

    private static Node[] Operands(Term term) => term.Right is { } right
        ? [term.Left.Node, right.Node]
        : [term.Left.Node];
}
