using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Explain;

/// <summary>What is said about a spec's matrices, whichever format it is written in.</summary>
/// <param name="Most">How many terms of an operator, or diagrams of a family, are shown.</param>
internal sealed record Outline(CompiledSpec Spec, IReadOnlyList<CompiledMatrix> Matrices, int Most)
{
    private const string KeyToSteps = """
        In (A | Γ | B), A acts on the quark that is barred, and B on the other. L distils, G(α, n) smears and D(v)
        displaces. Their links are thin, unless the ρ and the number of stout steps follow a semicolon.
        """;

    private readonly ElementDiagrams diagrams = new(Spec.Contractor);

    /// <summary>The propagators that the spec uses, in alphabetical order.</summary>
    public ImmutableArray<string> Propagators { get; } =
    [
        .. Bilinears(Spec.Matrices)
            .SelectMany(b => new[] { b.Antiquark.Propagator, b.Quark.Propagator })
            .Distinct()
            .OrderBy(name => name, StringComparer.Ordinal),
    ];

    /// <summary>How steps are written, if any quark has some.</summary>
    public IEnumerable<string> StepsKey => Bilinears(Matrices).Any(b => b.HasSteps) ? KeyToSteps.Split('\n') : [];

    public static string Summary(CompiledMatrix matrix) =>
        (matrix.Basis.IsSquare
            ? Prose.Count(matrix.Sinks.Length, "operator")
            : $"{Prose.Count(matrix.Sinks.Length, "sink")} and {Prose.Count(matrix.Sources.Length, "source")}")
        + $", little group {LittleGroup.Of(matrix.Momentum).Name}"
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

    public static string Label(string sink, string source) => $"⟨{sink} {source}†⟩";

    public static string Heading(ExplainedElement element) =>
        $"{Label(element.Sink, element.Source)}: {Summary(element)}";

    /// <summary>"64 contractions, leaving 16 box and 8 direct diagrams; the disconnected ones cancel"</summary>
    public static string Summary(ExplainedElement element)
    {
        var (families, arising) = (element.Families, element.Arising);
        var cancelled = arising.Select(each => each.Name).Except(families.Select(family => family.Name)).ToList();
        var kept = Prose.Series(families.Select(family => Invariant($"{family.Count:N0} {family.Name}")));
        var left = families is [] ? "no diagram" : $"{kept} diagram{(families is [{ Count: 1 }] ? "" : "s")}";
        string[] clauses =
        [
            Invariant($"{element.Contractions:N0} contraction{(element.Contractions == 1 ? "" : "s")}, leaving {left}"),
            arising.Any(each => each.CouldCross) && !arising.Any(each => each.IsCrossed) ? "no crossed one arises" : "",
            cancelled is [] ? "" : $"the {Prose.Series(cancelled)} ones cancel",
        ];
        return string.Join("; ", clauses.Where(clause => clause.Length > 0));
    }

    public IEnumerable<ExplainedElement> Elements(CompiledMatrix matrix) =>
        matrix.Contracted.Elements.Select(element => diagrams.Of(element.Sink, element.Source, Most));

    /// <summary>An operator's terms, one to a line.</summary>
    public IEnumerable<string> Lines(Operator op, Typography type, Func<string, string> note) =>
        Lines(op.Terms.Select(term => type.Term(term.Element, term.Coefficient, Spec.Flavours)), op.Terms.Length, note);

    /// <summary>A family's diagrams, one to a line.</summary>
    public IEnumerable<string> Lines(Family family, Typography type, Func<string, string> note) => Lines(
        family.Diagrams.Select(term => type.Diagram(term.Traces, term.Coefficient, Propagators.Length > 1)),
        family.Count,
        note);

    /// <summary>"and 5 more", if not all of <paramref name="count"/> are shown.</summary>
    public IEnumerable<string> Remainder(long count) => count > Most ? [Invariant($"and {count - Most:N0} more")] : [];

    private static IEnumerable<Bilinear> Bilinears(IEnumerable<CompiledMatrix> matrices) => matrices
        .SelectMany(matrix => matrix.Basis.Operators)
        .SelectMany(each => each.Operator.Terms)
        .SelectMany(term => term.Element);

    private IEnumerable<string> Lines(IEnumerable<string> terms, long count, Func<string, string> note) =>
        terms.Take(Most)
            .Select(term => term[0] == '-' ? $"- {term[1..]}" : $"+ {term}")
            .Concat(Remainder(count).Select(note));
}
