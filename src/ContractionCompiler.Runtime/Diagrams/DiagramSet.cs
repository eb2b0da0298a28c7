namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>The base of a spec's generated diagrams.</summary>
/// <param name="wickProducts">The matrix products in all the Wick diagrams, were each worked out by itself.</param>
/// <param name="wickLoops">The loops in all the Wick diagrams.</param>
public abstract class DiagramSet(long wickProducts, long wickLoops)
{
    internal List<(string Name, string[] Sinks, string[] Sources, List<DiagramSum> Elements)> Matrices { get; } = [];

    internal long WickProducts => wickProducts;

    internal long WickLoops => wickLoops;

    internal IEnumerable<DiagramSum> Elements => Matrices.SelectMany(matrix => matrix.Elements);

    internal IEnumerable<string> ParameterFactors =>
        Elements.SelectMany(element => element.Terms).SelectMany(term => term.Parameters).Distinct();

    /// <summary>A chain at the sink.</summary>
    protected static LoopFactor Sink(Chain chain, int shift = 0) => new(chain, atSink: true, shift);

    /// <summary>A chain at the source.</summary>
    protected static LoopFactor Source(Chain chain, int shift = 0) => new(chain, atSink: false, shift);

    /// <summary>The trace of a product.</summary>
    protected static QuarkLoop Trace(params LoopFactor[] factors) => new(factors);

    /// <summary>Starts a correlation matrix.</summary>
    protected void Matrix(string name, string[] sinks, string[] sources) => Matrices.Add((name, sinks, sources, []));

    /// <summary>An element of the latest matrix. A long one is asked for by several methods in a row.</summary>
    protected DiagramSum Element(int sink, int source)
    {
        var elements = Matrices[^1].Elements;
        if (elements is not [.., var last] || (last.Sink, last.Source) != (sink, source))
        {
            elements.Add(new DiagramSum(sink, source));
        }

        return elements[^1];
    }
}
