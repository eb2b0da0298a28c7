using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Explain;

/// <summary>The diagrams of one element that go by one name.</summary>
internal sealed record Family(string Name, List<(Traces Traces, Scalar Coefficient)> Diagrams);

/// <summary>What is said about a spec's matrices, whichever format it is written in.</summary>
/// <param name="Most">How many terms of an operator, or diagrams of a family, are shown.</param>
internal sealed record Outline(CompiledSpec Spec, IReadOnlyList<CompiledMatrix> Matrices, int Most)
{
    /// <summary>The propagators that the spec uses, in alphabetical order.</summary>
    public ImmutableArray<string> Propagators { get; } =
    [
        .. Spec.Matrices
            .SelectMany(matrix => matrix.Basis.Operators.SelectMany(each => each.Operator.Terms))
            .SelectMany(term => term.Element.SelectMany(b => new[] { b.Antiquark.Propagator, b.Quark.Propagator }))
            .Distinct()
            .OrderBy(name => name, StringComparer.Ordinal),
    ];

    public static string Summary(CompiledMatrix matrix) =>
        $"{Prose.Count(matrix.Operators.Length, "operator")}, little group {LittleGroup.Of(matrix.Momentum).Name}"
        + (matrix.IsAveraged ? ", averaged over the 48 elements of Oh" : "");

    /// <summary>"momentum (0,0,1), I = 1, I3 = 0, G = +, irrep A1".</summary>
    public static string Summary(NamedOperator op)
    {
        if (op.Operator.IsZero)
        {
            return "vanishes";
        }

        var (numbers, irreps) = (op.Numbers, op.Numbers.Rotations.Irreps);
        var parity = numbers.GParity is { } sign ? $", G = {(sign > 0 ? "+1" : "-1")}" : "";
        var row = irreps is [{ Dimension: > 1 }] && numbers.Rotations.Row is { } n ? Invariant($", row {n}") : "";
        var irrep = irreps is [var only]
            ? $"irrep {only.Name} ({only.Names[1]}){row}"
            : $"irreps {Prose.Series(irreps.Select(each => each.Name))}";
        return $"momentum {numbers.Momentum}, I = {Prose.Series(numbers.TwiceIsospins.Select(Isospin.Format))}, "
            + $"I3 = {Isospin.Format(numbers.TwiceIsospinComponent)}{parity}, {irrep}";
    }

    public static string Label(CompiledMatrix matrix, ExactElement element) =>
        $"⟨{matrix.Sinks[element.Sink]} {matrix.Sources[element.Source]}†⟩";

    public static string Heading(CompiledMatrix matrix, ExactElement element) =>
        $"{Label(matrix, element)}: {Summary(matrix, element)}";

    /// <summary>The families with a diagram left, the connected ones first.</summary>
    public static List<Family> Families(ExactElement element) =>
    [
        .. element.AsWritten
            .Where(term => !term.Coefficient.IsZero)
            .GroupBy(term => Topology.Of(term.Traces).Name, (name, terms) => new Family(name, [.. terms]))
            .OrderBy(family => family.Name.EndsWith("disconnected", StringComparison.Ordinal)),
    ];

    /// <summary>"64 contractions, leaving 16 box and 8 direct diagrams; the disconnected ones cancel"</summary>
    public static string Summary(CompiledMatrix matrix, ExactElement element)
    {
        var families = Families(element);
        var arising = element.AsWritten.Select(term => Topology.Of(term.Traces)).Distinct().ToList();
        var cancelled = arising.Select(each => each.Name).Except(families.Select(family => family.Name)).ToList();
        var kept = Prose.Series(families.Select(family => Invariant($"{family.Diagrams.Count:N0} {family.Name}")));
        var left = families is [] ? "no diagram" : $"{kept} diagram{(families is [{ Diagrams.Count: 1 }] ? "" : "s")}";
        string[] clauses =
        [
            $"{Prose.Count(element.Contractions, "contraction")}, leaving {left}",
            arising.Any(each => each.CouldCross) && !arising.Any(each => each.IsCrossed) ? "no crossed one arises" : "",
            cancelled is [] ? "" : $"the {Prose.Series(cancelled)} ones cancel",
            matrix.IsAveraged ? Invariant($"{element.Final.Length:N0} after averaging") : "",
        ];
        return string.Join("; ", clauses.Where(clause => clause.Length > 0));
    }

    /// <summary>An operator's terms, one to a line.</summary>
    public IEnumerable<string> Lines(Operator op, Typography type, Func<string, string> note) =>
        Lines(op.Terms, term => type.Term(term.Element, term.Coefficient, Spec.Flavours), note);

    /// <summary>A family's diagrams, one to a line.</summary>
    public IEnumerable<string> Lines(Family family, Typography type, Func<string, string> note) =>
        Lines(family.Diagrams, term => type.Diagram(term.Traces, term.Coefficient, Propagators.Length > 1), note);

    /// <summary>"and 5 more", if not all of <paramref name="count"/> are shown.</summary>
    public IEnumerable<string> Remainder(int count) => count > Most ? [Invariant($"and {count - Most:N0} more")] : [];

    private IEnumerable<string> Lines<T>(IReadOnlyList<T> terms, Func<T, string> write, Func<string, string> note) =>
        terms.Take(Most)
            .Select(write)
            .Select(term => term[0] == '-' ? $"- {term[1..]}" : $"+ {term}")
            .Concat(Remainder(terms.Count).Select(note));
}
