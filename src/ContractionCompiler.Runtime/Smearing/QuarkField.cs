using System.Numerics;
using static System.FormattableString;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>The spatial links after so many steps of spatial stout smearing; with none, the thin links.</summary>
public readonly record struct Stout(double Rho, int Steps);

/// <summary>A linear map of the quark field on one time slice, which does not touch its spin.</summary>
public abstract record QuarkStep(Stout Links);

/// <summary>q → (1 + α∇²)ⁿ q</summary>
public sealed record Gaussian(Stout Links, double Alpha, int Count) : QuarkStep(Links);

/// <summary>q(x) → q at so many hops along the axis 0, 1 or 2, carried back to x. The hops may be negative.</summary>
public sealed record Displacement(Stout Links, int Axis, int Hops) : QuarkStep(Links);

/// <summary>q → V V† q, for the eigenvectors V of the slice.</summary>
public sealed record Projection() : QuarkStep(default(Stout));

/// <summary>Σ weight × (the quark, after some steps in turn).</summary>
public sealed class QuarkField(params (Complex Weight, QuarkStep[] Steps)[] terms)
{
    /// <summary>The quark as it is.</summary>
    public static QuarkField Plain { get; } = new((Complex.One, []));

    internal IReadOnlyList<(Complex Weight, QuarkStep[] Steps)> Terms => terms;

    internal bool NeedsLinks => terms.Any(term => term.Steps.Any(step => step is not Projection));

    internal bool NeedsEigenvectors => terms.Any(term => term.Steps.Any(step => step is Projection));

    /// <summary>Text that is the same just for fields with the same terms, in whatever order and culture.</summary>
    public override string ToString() => string.Join(" + ", terms.Select(Text).Order(StringComparer.Ordinal));

    // Adding zero turns -0 into 0.
    private static string Text((Complex Weight, QuarkStep[] Steps) term) =>
        Invariant($"({term.Weight.Real + 0.0}, {term.Weight.Imaginary + 0.0}) q")
        + string.Concat(term.Steps.Select(step => $" |> {Text(step)}"));

    private static string Text(QuarkStep step) => step switch
    {
        Gaussian smearing => Invariant($"gaussian {Text(step.Links)} {smearing.Alpha} {smearing.Count}"),
        Displacement move => Invariant($"displace {Text(step.Links)} ({move.Hops} * {"xyz"[move.Axis]})"),
        Projection => "distil",
        _ => step.ToString(),
    };

    private static string Text(Stout links) =>
        links.Steps == 0 ? "thinLinks" : Invariant($"(stout {links.Rho} {links.Steps})");
}
