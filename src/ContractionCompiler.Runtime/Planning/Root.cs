using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>The last step of some loops: traces, of nodes that are placed in terms of the loops' own times.</summary>
internal abstract class Root(Operand[] operands)
{
    public Operand[] Operands => operands;

    /// <summary>Each operand with one that follows it in a loop, and so tells which of its columns are read.</summary>
    public abstract IEnumerable<(Operand Left, Operand Right)> Neighbours { get; }
}

/// <summary>tr[a], or tr[a b], time by time.</summary>
/// <param name="loop">The loop's number.</param>
/// <param name="times">Those of the loop's times that it depends on.</param>
/// <param name="operands">One or two.</param>
internal sealed class Trace(int loop, Placement times, params Operand[] operands) : Root(operands)
{
    public int Loop => loop;

    public Placement Times => times;

    public override IEnumerable<(Operand Left, Operand Right)> Neighbours =>
        [(Operands[0], Operands[^1]), (Operands[^1], Operands[0])];
}

/// <summary>tr[a(t) b(t0)] for several a and b and all pairs of times, which is one matrix product.</summary>
/// <param name="loops">The number of the loop of each sink and source, with the source fastest.</param>
/// <param name="sinks">The a.</param>
/// <param name="sources">The b.</param>
internal sealed class AllPairs(int[] loops, Operand[] sinks, Operand[] sources) : Root([.. sinks, .. sources])
{
    public Operand[] Sinks => sinks;

    public Operand[] Sources => sources;

    public override IEnumerable<(Operand Left, Operand Right)> Neighbours =>
        sinks.SelectMany(_ => sources, (a, b) => new[] { (a, b), (b, a) }).SelectMany(both => both);

    public int Loop(int sink, int source) => loops[sink * sources.Length + source];

    /// <summary>Covers loops of two factors with rectangles that hold no other loop.</summary>
    /// <param name="loops">The loops.</param>
    /// <param name="side">The most sinks, and the most sources, in a rectangle.</param>
    public static IEnumerable<AllPairs> Covering(
        IReadOnlyList<(int Number, Operand Sink, Operand Source)> loops, int side)
    {
        var places = loops.Select(loop => loop.Source).Distinct().Index()
            .ToDictionary(each => each.Item, each => each.Index);
        foreach (var band in loops.GroupBy(loop => places[loop.Source] / side))
        {
            var rows = band.GroupBy(loop => loop.Sink, (_, row) => row.OrderBy(loop => places[loop.Source]).ToArray());
            var alike = rows.GroupBy(
                row => Array.ConvertAll(row, loop => loop.Source), ArrayComparer<Operand>.Instance);
            foreach (var block in alike.SelectMany(same => same.Chunk(side)))
            {
                yield return new(
                    [.. block.SelectMany(row => row, (_, loop) => loop.Number)],
                    Array.ConvertAll(block, row => row[0].Sink),
                    Array.ConvertAll(block[0], loop => loop.Source));
            }
        }
    }
}
