using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

internal enum StepKind : byte
{
    /// <summary>Makes room for a node, or fetches a leaf.</summary>
    Start,

    /// <summary>Adds one of its terms to a node.</summary>
    Term,

    /// <summary>Takes the traces of a root.</summary>
    Root,

    /// <summary>Drops a node.</summary>
    Free,
}

/// <summary>Something to do to the node, or the root, of some number.</summary>
internal readonly record struct Step(StepKind Kind, int Index, int Term = 0);

/// <summary>
/// Turns a pass into steps. A node is kept from its first use to its last, unless room is needed: then the one whose
/// next use is furthest off is dropped, and computed again when that comes.
/// </summary>
internal sealed class StepOrder
{
    private readonly List<Step> steps = [];
    private readonly Uses uses;
    private readonly Func<Node, long> bytesOf;
    private readonly long room;
    private readonly State[] states;
    private readonly HashSet<Node> droppable = [];
    private long held;

    private StepOrder(Pass pass, Uses uses, Func<Node, long> bytesOf, long room)
    {
        (this.uses, this.bytesOf, this.room, states) = (uses, bytesOf, room, new State[pass.Nodes.Count]);
        for (var n = 0; n < pass.Roots.Count; n++)
        {
            var operands = pass.Roots[n].Operands;
            Array.ForEach(operands, operand => Hold(operand.Node, isPlanned: true));
            steps.Add(new(StepKind.Root, n));
            Array.ForEach(operands, operand => Release(operand.Node));
        }
    }

    /// <summary>The steps. They take more than the room only if one step's own operands do.</summary>
    public static List<Step> Of(Pass pass, Uses uses, Func<Node, long> bytesOf, long room) =>
        new StepOrder(pass, uses, bytesOf, room).steps;

    /// <param name="node">A node that the next steps read.</param>
    /// <param name="isPlanned">False if it is wanted only because its user was dropped.</param>
    private void Hold(Node node, bool isPlanned)
    {
        ref var state = ref states[node.Number];
        state.Uses += isPlanned ? 1 : 0;
        state.Holders++;
        droppable.Remove(node);
        if (!state.IsLive)
        {
            Compute(node, isFirstTime: !state.WasComputed);
            (state.IsLive, state.WasComputed) = (true, true);
        }
    }

    private void Compute(Node node, bool isFirstTime)
    {
        if (node is Leaf)
        {
            Start(node);
        }

        foreach (var (n, (_, left, right)) in node.Terms.Index())
        {
            Node[] operands = right is { } second ? [left.Node, second.Node] : [left.Node];
            Array.ForEach(operands, operand => Hold(operand, isFirstTime));
            if (n == 0)
            {
                Start(node);
            }

            steps.Add(new(StepKind.Term, node.Number, n));
            Array.ForEach(operands, Release);
        }
    }

    private void Start(Node node)
    {
        held += bytesOf(node);
        while (held > room && droppable.MaxBy(each => uses.When(each, states[each.Number].Uses)) is { } furthest)
        {
            droppable.Remove(furthest);
            Free(furthest);
        }

        steps.Add(new(StepKind.Start, node.Number));
    }

    private void Release(Node node)
    {
        ref var state = ref states[node.Number];
        if (--state.Holders > 0)
        {
            return;
        }

        if (state.Uses == uses.Count(node))
        {
            Free(node);
        }
        else if (bytesOf(node) > 0)
        {
            droppable.Add(node);
        }
    }

    private void Free(Node node)
    {
        states[node.Number].IsLive = false;
        held -= bytesOf(node);
        steps.Add(new(StepKind.Free, node.Number));
    }

    /// <summary>When each node is read, if none is computed twice.</summary>
    internal sealed class Uses
    {
        private readonly List<int>?[] times;
        private int clock;

        public Uses(Pass pass)
        {
            times = new List<int>?[pass.Nodes.Count];
            foreach (var operand in pass.Roots.SelectMany(root => root.Operands))
            {
                Use(operand.Node);
            }
        }

        public int Count(Node node) => times[node.Number]!.Count;

        public int When(Node node, int use) => times[node.Number]![use];

        private void Use(Node node)
        {
            var isNew = times[node.Number] is null;
            (times[node.Number] ??= new(1)).Add(clock++);
            foreach (var (_, left, right) in isNew ? node.Terms : [])
            {
                Use(left.Node);
                if (right is { } second)
                {
                    Use(second.Node);
                }
            }
        }
    }

    private struct State
    {
        public int Uses;
        public int Holders;
        public bool IsLive;
        public bool WasComputed;
    }
}
