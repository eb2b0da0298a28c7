using System.Numerics;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>The spatial links after so many steps of spatial stout smearing; with none, the thin links.</summary>
public readonly record struct Stout(double Rho, int Steps);

/// <summary>A linear map of the quark field on one time slice, which does not touch its spin.</summary>
public abstract record QuarkStep(Stout Links);

/// <summary>q → (1 + α∇²)ⁿ q</summary>
public sealed record Gaussian(Stout Links, double Alpha, int Count) : QuarkStep(Links);

/// <summary>q(x) → q at so many hops along the axis 0, 1 or 2, carried back to x. The hops may be negative.</summary>
public sealed record Displacement(Stout Links, int Axis, int Hops) : QuarkStep(Links);

/// <summary>Σ weight × (the quark, after some steps in turn).</summary>
public sealed class QuarkField(params (Complex Weight, QuarkStep[] Steps)[] terms)
{
    /// <summary>The quark as it is.</summary>
    public static QuarkField Plain { get; } = new((Complex.One, []));

    internal IReadOnlyList<(Complex Weight, QuarkStep[] Steps)> Terms => terms;
}
