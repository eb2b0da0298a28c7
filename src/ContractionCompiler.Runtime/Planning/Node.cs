using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// A matrix that depends on one time or on two: a sum of other nodes, and of products of two. Its columns are not
/// its own affair, for it has just those that its users read.
/// </summary>
/// <param name="number">Greater than that of any node that it is made from.</param>
/// <param name="rows">Its rows that are not zero, at the first of its times.</param>
/// <param name="terms">What it is the sum of.</param>
internal class Node(int number, Support rows, Term[] terms)
{
    public int Number => number;

    public Support Rows => rows;

    public Term[] Terms => terms;

    /// <summary>This node, where it depends on one time, at that of its user plus a shift.</summary>
    public Operand Shifted(int shift) => At(Time.Of(End.Sink, shift));

    public Operand At(Time time) => new(this, Placement.Of(time));

    public override int GetHashCode() => number;
}

/// <summary>Some rows of a stored field.</summary>
internal sealed class Leaf(int number, Support rows, StoredField stored, ModeSet columns) : Node(number, rows, [])
{
    public StoredField Field => stored;

    /// <summary>All that are stored.</summary>
    public ModeSet Columns => columns;
}

/// <summary>A node, at some times.</summary>
internal readonly record struct Operand(Node Node, Placement At);

/// <summary>A number times one operand, or times the matrix product of two.</summary>
internal sealed record Term(Complex Coefficient, Operand Left, Operand? Right = null);
