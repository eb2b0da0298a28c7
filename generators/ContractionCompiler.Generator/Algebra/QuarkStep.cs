using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>The spatial links after some steps of stout smearing; with none, the thin links.</summary>
internal sealed record Stout(Scalar Rho, int Steps)
{
    public static Stout Thin { get; } = new(Scalar.Zero, 0);

    /// <summary>What follows a step's own arguments where it is written out.</summary>
    public string Suffix => Steps == 0 ? "" : Invariant($"; {Rho}, {Steps}");
}

/// <summary>A linear map of a quark field on one time slice.</summary>
internal abstract record QuarkStep : IComparable<QuarkStep>
{
    public abstract string Text { get; }

    private (int Kind, int Size) Rank => this switch
    {
        Displacement move => (move.Axis, -move.Hops),
        Gaussian smearing => (3, smearing.Count),
        _ => (4, 0),
    };

    public virtual QuarkStep Rotate(Rotation rotation) => this;

    /// <summary>This step and then another, as at most one step; null if they do not join.</summary>
    public abstract QuarkStep[]? Then(QuarkStep next);

    // The text is exact, but slow to write, so it only settles what the whole numbers leave open.
    public int CompareTo(QuarkStep? other) =>
        Rank.CompareTo(other!.Rank) is not 0 and var byRank ? byRank
        : Equals(other) ? 0
        : string.CompareOrdinal(Text, other.Text);
}

/// <summary>The projection on the Laplacian's lowest eigenvectors.</summary>
internal sealed record Projection : QuarkStep
{
    public override string Text => "L";

    public override QuarkStep[]? Then(QuarkStep next) => next is Projection ? [this] : null;
}

/// <summary>(1 + α∇²)ⁿ</summary>
internal sealed record Gaussian(Stout Links, Scalar Alpha, int Count) : QuarkStep
{
    public override string Text => Invariant($"G({Alpha}, {Count}{Links.Suffix})");

    public override QuarkStep[]? Then(QuarkStep next) =>
        next is Gaussian other && (other.Links, other.Alpha).Equals((Links, Alpha))
            ? [this with { Count = Count + other.Count }]
            : null;
}

/// <summary>The field at x + v, carried back to x. v lies along one axis, and is not zero.</summary>
internal sealed record Displacement(Stout Links, Momentum Vector) : QuarkStep
{
    public int Axis => Vector.X != 0 ? 0 : Vector.Y != 0 ? 1 : 2;

    public int Hops => Vector[Axis];

    public override string Text => Invariant($"D({Hops:+0;-0}{"xyz"[Axis]}{Links.Suffix})");

    public override QuarkStep Rotate(Rotation rotation) => this with { Vector = rotation.Apply(Vector) };

    // The links are unitary, so a hop back undoes one forward.
    public override QuarkStep[]? Then(QuarkStep next) =>
        next is not Displacement other || other.Links != Links || other.Axis != Axis ? null
        : other.Hops == -Hops ? []
        : [this with { Vector = Vector + other.Vector }];
}
