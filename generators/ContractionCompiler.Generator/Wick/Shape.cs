using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>
/// A product of bilinears with only its flavours kept, such as [ū A d][d̄ B u] - [ū B d][d̄ A u]. It contracts in the
/// same way whatever spin matrices, momenta and shifts fill its slots. Equal shapes are one object.
/// </summary>
internal sealed class Shape(FlavourTensor flavours, ImmutableArray<HalfDiagram> halves)
{
    public FlavourTensor Flavours => flavours;

    /// <summary>The ways to contract some of its quarks with one another, less those that cancel.</summary>
    public ImmutableArray<HalfDiagram> Halves => halves;
}

/// <summary>One end of a diagram: loops that close there, and chains whose lines go on to the other end.</summary>
/// <param name="Chains">The labels of the slots along each chain, in the order of the <paramref name="Legs"/>.</param>
internal sealed record HalfDiagram(
    Scalar Coefficient, Legs Legs, ImmutableArray<Sequence<int>> Chains, Sequence<Sequence<int>> Loops);

/// <summary>
/// The flavours that enter and leave the chains of a half diagram: all that the other end sees of it. Equal legs are
/// one object.
/// </summary>
internal sealed class Legs(FlavourTensor flavours)
{
    public FlavourTensor Flavours => flavours;

    /// <summary>The label of each chain, ascending.</summary>
    public ImmutableArray<int> Labels { get; } = [.. flavours.Terms[0].Element.Select(slot => slot.Label)];
}

/// <summary>One way to join the chains of two half diagrams into loops.</summary>
/// <param name="Loops">Each lists a chain of the sink, one of the source, one of the sink and so on.</param>
internal sealed record Network(Scalar Coefficient, ImmutableArray<ImmutableArray<int>> Loops);
