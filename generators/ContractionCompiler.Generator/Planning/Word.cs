using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// A product of consecutive fields at one end of a loop, timed from the first. Equal words are one object.
/// </summary>
internal sealed class Word(int number, ImmutableArray<Shifted<MesonField>> letters)
{
    public int Number => number;

    public ImmutableArray<Shifted<MesonField>> Letters => letters;
}

/// <summary>A sum of words, with the first one's shift 0 and coefficient 1. Equal sums are one object.</summary>
internal sealed class WordSum(int number, ImmutableArray<(Complex Coefficient, Shifted<Word> Word)> terms)
{
    public int Number => number;

    public ImmutableArray<(Complex Coefficient, Shifted<Word> Word)> Terms => terms;

    /// <summary>How it is computed. <see cref="ChainPlanner"/> decides that once it has seen every sum.</summary>
    public Chain? Chain { get; set; }
}
