using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;

namespace ContractionCompiler.Generator.Explain;

/// <summary>An explanation as a whole LaTeX document, which needs only amsmath.</summary>
internal static class LatexExplanation
{
    private const string Preamble = """
        \documentclass{article}
        \usepackage{amsmath}
        \newcommand{\term}[1]{\par\hangindent=5em\hspace*{2em}$#1$\par}
        \setlength{\parindent}{0pt}
        \setlength{\parskip}{2pt}
        \raggedright
        \begin{document}
        """;

    private const string Key = """
        $[\bar a \Gamma b](p; n)$ is a bilinear of momentum $p$, $n$ time slices later. In a trace,
        $\Gamma(p; \text{time})$ is a vertex, with a propagator to the next. The source is at time $0$ and the sink at
        time $t$. Diagrams are listed before any average over rotations.
        """;

    private static readonly Dictionary<char, string> Symbols = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ×\\^~<>|"
        .Zip(
            """
            alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi
            psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega times backslash wedge sim langle
            rangle vert
            """.Split(' ', '\n'),
            (symbol, command) => (symbol, command))
        .ToDictionary(each => each.symbol, each => $@"\ensuremath{{\{each.command}}}");

    private static readonly Typography Type = new(
        new Notation(
            radicand => Invariant($@"\sqrt{{{radicand}}}"),
            (name, exponent) => exponent == 1 ? Word(name) : Invariant($"{Word(name)}^{{{exponent}}}"),
            @"\,\allowbreak ",
            (above, below) => $@"\tfrac{{{above}}}{{{below}}}"),
        @"\operatorname{tr}",
        index => $@"\gamma_{index}",
        Word,
        name => $@"\overline{{{Word(name)}}}",
        name => $"S_{{{Word(name)}}}");

    public static string Write(Outline outline) => string.Join("\n",
    [
        Preamble,
        $@"\section*{{{Escape(outline.Spec.ClassName)}}}",
        Key,
        .. outline.StepsKey.Select(Escape),
        .. outline.Matrices.SelectMany(matrix => Lines(outline, matrix)),
        "\\end{document}\n",
    ]);

    private static IEnumerable<string> Lines(Outline outline, CompiledMatrix matrix)
    {
        yield return $"\n\\subsection*{{{Escape(matrix.Name)}}}\n{Escape(Outline.Summary(matrix))}.";
        foreach (var op in matrix.Basis.Operators)
        {
            yield return Heading(Symbol(op.Name), Outline.Summary(op));
            yield return Terms(outline.Lines(op.Operator, Type, Note));
        }

        foreach (var element in outline.Elements(matrix))
        {
            var (sink, source) = (Symbol(element.Sink), Symbol(element.Source));
            yield return Heading($@"\langle {sink}(t)\, {source}(0)^\dagger \rangle", Outline.Summary(element));
            foreach (var family in element.Families)
            {
                yield return $"\\par\\quad\\emph{{{Escape(family.Name)}}}\n{Terms(outline.Lines(family, Type, Note))}";
            }
        }
    }

    private static string Heading(string formula, string summary) => $"\n\\medskip ${formula}$: {Escape(summary)}.";

    private static string Terms(IEnumerable<string> terms) =>
        string.Join("\n", terms.Select(term => $@"\term{{{term}}}"));

    private static string Note(string text) => $@"\dots\ \text{{{text}}}";

    private static string Symbol(string name) => $"O_{{{Word(name)}}}";

    private static string Word(string name) => name is [>= 'a' and <= 'z'] ? name : $@"\text{{{Escape(name)}}}";

    // What pdfLaTeX has no glyph for is written as its code point.
    private static string Escape(string text) => string.Concat(text.Select(letter =>
        Symbols.TryGetValue(letter, out var symbol) ? symbol
        : "#$%&_{}".Contains(letter) ? $@"\{letter}"
        : letter is >= ' ' and <= '~' ? letter.ToString()
        : Invariant($"U+{(int)letter:X4}")));
}
