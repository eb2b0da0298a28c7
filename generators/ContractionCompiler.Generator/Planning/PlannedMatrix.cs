using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

internal sealed record LoopFactor(WordSum Sum, End End, int Shift);

/// <summary>
/// A trace: of one or two factors at the sink, or of factors that alternate between the sink and the source.
/// </summary>
internal sealed class PlannedLoop(ImmutableArray<LoopFactor> factors)
{
    public ImmutableArray<LoopFactor> Factors => factors;
}

/// <param name="IsMirrored">Whether the loop's sink is the diagram's source, and its source the diagram's sink.</param>
internal sealed record ShiftedLoop(PlannedLoop Loop, int SinkShift, int SourceShift, bool IsMirrored);

internal sealed record PlannedTerm(
    Complex Coefficient, ImmutableArray<string> Parameters, ImmutableArray<ShiftedLoop> Loops);

/// <summary>An element's Wick diagrams, and the fewer terms that add up to the same.</summary>
internal sealed record PlannedElement(Element Wick, ImmutableArray<PlannedTerm> Terms);

internal sealed record PlannedMatrix(
    string Name, ImmutableArray<string> Sinks, ImmutableArray<string> Sources, ImmutableArray<PlannedElement> Elements);
