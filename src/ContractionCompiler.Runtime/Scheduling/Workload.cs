using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// The sizes and flops of a pass. However many nodes it has, they are of a few kinds, and only those are measured.
/// </summary>
internal sealed class Workload
{
    private const double MultiplyAdd = 8;

    // The entries of a spin matrix with no zeros.
    private const int Dense = 16;

    private readonly Dictionary<Size, int> sizes = [];
    private readonly Dictionary<Work, int> works = [];
    private readonly int[] sizeOfNode;
    private readonly int[][] workOfTerm;
    private readonly int[][] workOfRoot;
    private readonly Dictionary<int, TileCosts> measured = [];

    public Workload(Pass pass)
    {
        Pass = pass;
        (sizeOfNode, workOfTerm) = (new int[pass.Nodes.Count], new int[pass.Nodes.Count][]);
        foreach (var node in pass.Needed)
        {
            var demand = pass.Demands[node]!;
            sizeOfNode[node.Number] = Number(
                sizes, node is Leaf leaf
                    ? new Size(demand, leaf.StoredRows, leaf.Data.Columns)
                    : new(demand, node.Rows, null));
            workOfTerm[node.Number] = Array.ConvertAll(
                node.Terms, term => Number(demand, default, term.Left, term.Right));
        }

        workOfRoot = [.. pass.Roots.Select(Numbers)];
    }

    public Pass Pass { get; }

    /// <summary>What each kind costs when the pass is cut into tiles of some side.</summary>
    public TileCosts For(int side) => measured.GetOrAdd(side, Measure);

    private static int Number<T>(Dictionary<T, int> kinds, T kind)
        where T : notnull => kinds.TryAdd(kind, kinds.Count) ? kinds.Count - 1 : kinds[kind];

    private int Number(Demand? demand, Placement times, Operand left, Operand? right)
    {
        var spin = (left.Node as SpinLeaf ?? right?.Node as SpinLeaf)?.Spin.Length ?? Dense;
        return Number(
            works, new(demand, times, left.Node.Rows, left.At.Sink, right?.Node.Rows, right?.At.Sink ?? default, spin));
    }

    private int[] Numbers(Root root) => root switch
    {
        AllPairs all => [.. all.Sinks.SelectMany(_ => all.Sources, (a, b) => Number(null, Placement.Same, a, b))],
        _ => [Number(null, ((Trace)root).Times, root.Operands[0], root.Operands.Length > 1 ? root.Operands[1] : null)],
    };

    private TileCosts Measure(int side)
    {
        var tiles = Pass.Tiles(side);
        var costs = new TileCosts(this, tiles);
        foreach (var tile in tiles.Select(pairs => new TimeTile(pairs, Pass.Extent)))
        {
            foreach (var (size, n) in sizes)
            {
                var bytes = Bytes(size, tile.LayoutOf(size.Demand));
                (costs.MostBytes[n], costs.AllBytes[n]) =
                    (Math.Max(costs.MostBytes[n], bytes), costs.AllBytes[n] + bytes);
            }

            foreach (var (work, n) in works)
            {
                costs.AllFlops[n] += Flops(
                    work, work.Demand is { } demand ? tile.LayoutOf(demand) : tile.LayoutOf(work.Times));
            }
        }

        return costs;
    }

    private static long Bytes(Size size, Layout layout)
    {
        long elements = 0;
        for (var n = 0; n < layout.Moments.Count; n++)
        {
            var time = layout.Moments[n].Sink;
            elements += (long)size.Rows[time].Count * (size.Columns?[time] ?? layout.Columns[n]).Count;
        }

        return elements * Matrix.ElementBytes;
    }

    private double Flops(Work work, Layout layout)
    {
        double products = 0;
        for (var n = 0; n < layout.Moments.Count; n++)
        {
            products += (double)work.Left[work.LeftAt.At(layout.Moments[n], Pass.Extent)].Count
                * (work.Right?[work.RightAt.At(layout.Moments[n], Pass.Extent)].Count ?? 1)
                * (work.Demand is null ? 1 : layout.Columns[n].Count);
        }

        return MultiplyAdd * products * work.SpinEntries / Dense;
    }

    /// <summary>The costs of the nodes and roots of a pass, on one set of tiles.</summary>
    internal sealed class TileCosts(Workload kinds, List<Moment[]> tiles)
    {
        public List<Moment[]> Tiles => tiles;

        public long[] MostBytes { get; } = new long[kinds.sizes.Count];

        public double[] AllBytes { get; } = new double[kinds.sizes.Count];

        public double[] AllFlops { get; } = new double[kinds.works.Count];

        /// <summary>The most that a node takes in any tile.</summary>
        public long Bytes(Node node) => MostBytes[kinds.sizeOfNode[node.Number]];

        /// <summary>The bytes of a node in all the tiles.</summary>
        public double Traffic(Node node) => AllBytes[kinds.sizeOfNode[node.Number]];

        /// <summary>The flops of a step in all the tiles.</summary>
        public double Flops(Step step) => step.Kind switch
        {
            StepKind.Term => AllFlops[kinds.workOfTerm[step.Index][step.Term]],
            StepKind.Root => kinds.workOfRoot[step.Index].Sum(n => AllFlops[n]),
            _ => 0,
        };
    }

    /// <summary>A kind of node. Columns are given for a leaf, which has all that are stored.</summary>
    private readonly record struct Size(Demand Demand, Support Rows, Support? Columns);

    /// <summary>A kind of term of a node with some demand, or with no demand, a kind of trace at some times.</summary>
    private readonly record struct Work(
        Demand? Demand, Placement Times, Support Left, Time LeftAt, Support? Right, Time RightAt, int SpinEntries);
}
