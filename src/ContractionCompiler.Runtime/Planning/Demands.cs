using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// For each pair of times, a node is read at some times, in the columns that some rows have at a time.
/// </summary>
internal sealed record Need(Placement At, Support Columns, Time ColumnsAt);

/// <summary>All that is read of a node. Equal demands are one object, and most nodes share a few.</summary>
internal sealed class Demand(Need[] needs)
{
    public Need[] Needs => needs;
}

/// <summary>
/// Carries supports back from the traces, so that no node is computed at a time, or in a column, that none reads.
/// </summary>
internal sealed class Demands
{
    private readonly Demand?[] byNode;
    private readonly List<Need> needs = [];
    private readonly Dictionary<Need, int> numbers = [];
    private readonly Dictionary<int[], Demand> distinct = new(ArrayComparer<int>.Instance);
    private readonly Dictionary<(Demand, Demand), Demand> unions = [];
    private readonly Dictionary<Passage, Demand> passed = [];

    public Demands(IReadOnlyList<Node> nodes, IEnumerable<Root> roots)
    {
        byNode = new Demand?[nodes.Count];
        Dictionary<Need, Demand> singles = [];
        foreach (var (left, right) in roots.SelectMany(root => root.Neighbours))
        {
            Add(left.Node, singles.GetOrAdd(new(left.At, right.Node.Rows, right.At.Sink), need => Of([need])));
        }

        for (var n = nodes.Count - 1; n >= 0; n--)
        {
            if (byNode[n] is { } demand)
            {
                Array.ForEach(nodes[n].Terms, term => Pass(demand, term));
            }
        }
    }

    /// <summary>Null for a node that none of the roots needs.</summary>
    public Demand? this[Node node] => byNode[node.Number];

    // The last factor has the columns of the whole, and the one before it those that the last has rows for.
    private void Pass(Demand demand, Term term)
    {
        var last = term.Right ?? term.Left;
        Add(last.Node, passed.GetOrAdd(new(demand, last.At, null, default), Through));
        if (term.Right is { } right)
        {
            Add(term.Left.Node, passed.GetOrAdd(new(demand, term.Left.At, right.Node.Rows, right.At.Sink), Through));
        }
    }

    private Demand Through(Passage passage) => Of(passage.Demand.Needs.Select(need => passage.Columns is null
        ? need with { At = need.At.Outer(passage.At) }
        : new Need(need.At.Outer(passage.At), passage.Columns, need.At.Outer(passage.ColumnsAt))));

    private void Add(Node node, Demand demand) => byNode[node.Number] = byNode[node.Number] switch
    {
        null => demand,
        var known when known == demand => known,
        var known => unions.GetOrAdd((known, demand), both => Of(both.Item1.Needs.Concat(both.Item2.Needs))),
    };

    private Demand Of(IEnumerable<Need> all)
    {
        int[] key = [.. all.Select(NumberOf).Distinct().Order()];
        return distinct.GetOrAdd(key, _ => new(Array.ConvertAll(key, number => needs[number])));
    }

    private int NumberOf(Need need)
    {
        if (numbers.TryAdd(need, needs.Count))
        {
            needs.Add(need);
        }

        return numbers[need];
    }

    /// <summary>
    /// A demand on its way to an operand, whose columns are those of the demand unless others are given.
    /// </summary>
    private readonly record struct Passage(Demand Demand, Placement At, Support? Columns, Time ColumnsAt);
}
