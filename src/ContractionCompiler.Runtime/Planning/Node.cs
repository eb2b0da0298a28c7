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

    /// <summary>Whether it takes something at the second of its times.</summary>
    public virtual bool HasTwoTimes { get; } =
        Array.Exists(terms, term => term.Left.At.Source.End == End.Source || term.Right?.At.Source.End == End.Source);

    /// <summary>This node at the first time of its user, plus a shift.</summary>
    public Operand Shifted(int shift) => At(Time.Of(End.Sink, shift));

    /// <summary>This node at some time. If it has a second, that is the other end's.</summary>
    public Operand At(Time time) => new(this, HasTwoTimes ? Placement.Across(time) : Placement.Of(time));

    public override int GetHashCode() => number;
}

/// <summary>Some rows of stored matrices.</summary>
internal class Leaf(int number, Support rows, LeafData data) : Node(number, rows, [])
{
    public LeafData Data => data;

    /// <summary>The rows of <see cref="Data"/> that it takes.</summary>
    public virtual Support StoredRows => Rows;

    public virtual LeafKey KeyAt(Moment moment) => new(moment.Sink);
}

/// <summary>Γ ⊗ Φ, which is never multiplied out: only Φ is stored, and a product takes it spin by spin.</summary>
internal sealed class SpinLeaf(int number, Support rows, LeafData data, SpinEntry[] spin) : Leaf(number, rows, data)
{
    public SpinEntry[] Spin => spin;

    public override Support StoredRows => Data.Rows;
}

/// <summary>A current, which also depends on the times of its neighbours, by the classes that those are in.</summary>
internal sealed class CurrentLeaf(
    int number,
    Support rows,
    LeafData data,
    (Time Time, IReadOnlyList<int> Classes) before,
    (Time Time, IReadOnlyList<int> Classes) after) : Leaf(number, rows, data)
{
    public override bool HasTwoTimes => before.Time.End == End.Source || after.Time.End == End.Source;

    public override LeafKey KeyAt(Moment moment) => new(
        moment.Sink,
        before.Classes[before.Time.At(moment, before.Classes.Count)],
        after.Classes[after.Time.At(moment, after.Classes.Count)]);
}

/// <summary>A node, at some times.</summary>
internal readonly record struct Operand(Node Node, Placement At);

/// <summary>A number times one operand, or times the matrix product of two.</summary>
internal sealed record Term(Complex Coefficient, Operand Left, Operand? Right = null);
