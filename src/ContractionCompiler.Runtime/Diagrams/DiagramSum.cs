using System.Numerics;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>
/// One element of a correlation matrix, as generated code writes it down: a sum of products of loops.
/// </summary>
public sealed class DiagramSum
{
    internal DiagramSum(int sink, int source) => (Sink, Source) = (sink, source);

    internal int Sink { get; }

    internal int Source { get; }

    internal List<(Complex Coefficient, string[] Parameters, ShiftedLoop[] Loops)> Terms { get; } = [];

    /// <summary>Quark lines of one propagator that start <c>Offset</c> slices apart, plus t if <c>Across</c>.</summary>
    internal List<(string Propagator, bool Across, int Offset)> LinePairs { get; } = [];

    /// <summary>Adds a number times a product of loops.</summary>
    public void Add(Complex coefficient, params ShiftedLoop[] loops) => Terms.Add((coefficient, [], loops));

    /// <summary>Adds a number times a product of run-time parameters ("x" or "1/x") times a product of loops.</summary>
    public void Add(Complex coefficient, string[] parameters, params ShiftedLoop[] loops) =>
        Terms.Add((coefficient, parameters, loops));

    /// <summary>
    /// Says how far apart two quark lines of a propagator start in some diagram, for they may share a noise vector.
    /// </summary>
    /// <param name="propagator">The propagator's name.</param>
    /// <param name="atOneEnd">The distances between lines that start at the same end.</param>
    /// <param name="acrossEnds">The distances, less t, between a line at the sink and one at the source.</param>
    public void LinesStart(string propagator, int[] atOneEnd, int[] acrossEnds)
    {
        LinePairs.AddRange(atOneEnd.Select(offset => (propagator, false, offset)));
        LinePairs.AddRange(acrossEnds.Select(offset => (propagator, true, offset)));
    }
}
