using System.Numerics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Wick;

internal enum End
{
    Sink,
    Source,
}

/// <summary>M_ij = L^(-3/2) Σx e^(-ip·x) wi† Γ vj, where W and V name the propagators of rows and columns.</summary>
internal sealed record MesonField(string W, GammaProduct Gamma, string V, Momentum Momentum);

/// <summary>A meson field taken <paramref name="Shift"/> slices after the time of its end.</summary>
internal sealed record Vertex(End End, int Shift, MesonField Field);

/// <summary>tr[M1 M2 … Mn]: each vertex's V is the next one's W.</summary>
internal sealed record Loop(ImmutableArray<Vertex> Vertices);

/// <summary>A number, times run-time parameters, times a product of loops. The number holds the loops' signs.</summary>
/// <param name="Parameters">The parameters' names in order, each as often as its power; a divisor z is "1/z".</param>
internal sealed record Diagram(Complex Coefficient, ImmutableArray<string> Parameters, ImmutableArray<Loop> Loops)
{
    /// <summary>The number before it was rounded, as in "-√2/48".</summary>
    public string ExactCoefficient { get; init; } = "";
}

/// <summary>⟨sink(t) source(0)†⟩ as a sum of diagrams, none equal to another and none zero.</summary>
internal sealed record Element(int Sink, int Source, ImmutableArray<Diagram> Diagrams);

/// <summary>A correlation matrix after Wick contraction: all that the planner needs to know of it.</summary>
internal sealed record ContractedMatrix(
    string Name, ImmutableArray<string> Sinks, ImmutableArray<string> Sources, ImmutableArray<Element> Elements);
