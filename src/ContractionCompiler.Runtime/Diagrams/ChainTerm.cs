using System.Numerics;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>A number times one chain, or times the matrix product of two.</summary>
public sealed class ChainTerm
{
    internal ChainTerm(Complex coefficient, Shifted left, Shifted? right) =>
        (Coefficient, Left, Right) = (coefficient, left, right);

    internal Complex Coefficient { get; }

    internal Shifted Left { get; }

    internal Shifted? Right { get; }

    internal Momentum Momentum => (Left.Chain.Momentum, Right?.Chain.Momentum ?? default) switch
    {
        var (p, q) => new Momentum(p.X + q.X, p.Y + q.Y, p.Z + q.Z),
    };

    /// <summary>The matrix product of two terms that each hold one chain.</summary>
    public static ChainTerm operator *(ChainTerm left, ChainTerm right) => left.Right is null && right.Right is null
        ? new(left.Coefficient * right.Coefficient, left.Left, right.Left)
        : throw new InvalidOperationException("A term multiplies at most two chains.");

    /// <summary>A multiple of a term.</summary>
    public static ChainTerm operator *(Complex number, ChainTerm term) =>
        new(number * term.Coefficient, term.Left, term.Right);

    /// <summary>Minus a term.</summary>
    public static ChainTerm operator -(ChainTerm term) => -1 * term;
}

/// <summary>A chain, some slices later.</summary>
internal sealed record Shifted(Chain Chain, int Shift);
