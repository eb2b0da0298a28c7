using System.Numerics;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Emit;

/// <summary>Turns elements into statements, defining each chain and loop just before its first use.</summary>
internal sealed class DiagramStatements(PlanNames names)
{
    private readonly Dictionary<SumChain, string> chains = [];
    private readonly Dictionary<PlannedLoop, string> loops = [];
    private List<string> statements = [];

    public int Chains => chains.Count;

    public int Loops => loops.Count;

    public List<string> Of(PlannedElement element)
    {
        statements = [];
        foreach (var term in element.Terms)
        {
            string[] arguments =
            [
                Formula.Code(term.Coefficient),
                .. term.Parameters.IsEmpty ? [] : new[] { Formula.List(term.Parameters.Select(CodeWriter.Literal)) },
                .. term.Loops.Select(At),
            ];
            statements.Add($"c.Add({string.Join(", ", arguments)});");
        }

        statements.AddRange(LineStarts(element.Wick));
        return statements;
    }

    // Each vertex starts one quark line, with a W.
    private static IEnumerable<string> LineStarts(Element element)
    {
        var pairs = new HashSet<(string Propagator, bool Across, int Offset)>();
        foreach (var diagram in element.Diagrams)
        {
            var vertices = diagram.Loops.SelectMany(loop => loop.Vertices).OrderBy(vertex => vertex.End).ToList();
            pairs.UnionWith(
                from n in Enumerable.Range(0, vertices.Count)
                from second in vertices.Skip(n + 1)
                let first = vertices[n]
                where first.Field.W == second.Field.W
                let across = first.End != second.End
                let distance = first.Shift - second.Shift
                select (first.Field.W, across, across ? distance : Math.Abs(distance)));
        }

        return pairs.GroupBy(pair => pair.Propagator).OrderBy(same => same.Key, StringComparer.Ordinal).Select(same =>
        {
            string Offsets(bool across) => Formula.List(
                from pair in same where pair.Across == across orderby pair.Offset select Formula.Code(pair.Offset));
            return $"c.LinesStart({CodeWriter.Literal(same.Key)}, "
                + $"atOneEnd: {Offsets(false)}, acrossEnds: {Offsets(true)});";
        });
    }

    private string Name(PlannedLoop loop)
    {
        if (!loops.TryGetValue(loop, out var name))
        {
            var factors = string.Join(", ", loop.Factors.Select(factor =>
                $"{factor.End}({Name(factor.Sum.Chain!)}"
                + (factor.Shift == 0 ? ")" : $", {Formula.Code(factor.Shift)})")));
            loops[loop] = name = $"loop[{loops.Count}]";
            statements.Add($"{name} = Trace({factors});");
        }

        return name;
    }

    private string Name(Chain chain)
    {
        if (chain is not SumChain sum)
        {
            return names.Of((FieldChain)chain);
        }

        if (!chains.TryGetValue(sum, out var name))
        {
            var terms = sum.Terms.Select(Term).ToList();
            var start = terms.Count > 1 ? "\n    " : "";
            chains[sum] = name = $"chain[{chains.Count}]";
            statements.Add($"{name} = new ChainSum({start}{string.Join($",{start}", terms)});");
        }

        return name;
    }

    private string Term(ChainTerm term)
    {
        var number = term.Coefficient == Complex.One ? ""
            : term.Coefficient == -Complex.One ? "-"
            : $"{Formula.Code(term.Coefficient)} * ";
        return number + At(term.Left) + (term.Right is { } right ? $" * {At(right)}" : "");
    }

    private string At(ShiftedLoop loop) => $"{Name(loop.Loop)}.{(loop.IsMirrored ? "MirroredAt" : "At")}"
        + $"({Formula.Code(loop.SinkShift)}, {Formula.Code(loop.SourceShift)})";

    private string At(Shifted<Chain> chain) => $"{Name(chain.Item)}.At({Formula.Code(chain.Shift)})";
}
