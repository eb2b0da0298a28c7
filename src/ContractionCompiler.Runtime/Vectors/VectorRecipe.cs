using System.Collections.ObjectModel;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>What is stored of a <see cref="VectorRecipe"/>.</summary>
internal enum Ingredient
{
    LowMode,
    Noise,
    Solution,
}

/// <summary>
/// How V and W follow from low modes, noise and solutions. A low mode (λ, u) gives v = (a/λ - b γ5) u and w = γ5 u.
/// A noise mode has its solution as v, and as w its piece of γ5 η. The low modes come first.
/// </summary>
/// <param name="Lattice">The lattice that the vectors live on.</param>
/// <param name="Eigenvalues">The signed eigenvalues λ of γ5 D.</param>
/// <param name="Dilution">How the noise is cut into modes.</param>
public sealed record VectorRecipe(Lattice Lattice, IReadOnlyList<double> Eigenvalues, Dilution Dilution)
{
    private const int Components = IVectorSource.Components;

    /// <summary>(a, b): (1, 0) for D⁻¹ itself, and others for the rotated overlap propagator.</summary>
    public (double A, double B) LowModeFactors { get; init; } = (1, 0);

    /// <summary>Texts and numbers that say where the vectors came from, such as the action and the mass.</summary>
    public IReadOnlyDictionary<string, object> Attributes { get; init; } = ReadOnlyDictionary<string, object>.Empty;

    /// <summary>The number of low modes.</summary>
    public int LowModes => Eigenvalues.Count;

    /// <summary>The number of diluted noise vectors.</summary>
    public int NoiseModes => Dilution.Modes;

    /// <summary>The number of (v, w) pairs.</summary>
    public int Modes => LowModes + NoiseModes;

    internal int Count(Ingredient ingredient) => ingredient switch
    {
        Ingredient.LowMode => LowModes,
        Ingredient.Noise => Dilution.Hits,
        _ => NoiseModes,
    };

    /// <summary>The stored vector that a v or w is made from.</summary>
    internal (Ingredient Ingredient, int Index) SourceOf(VectorKind kind, int mode) =>
        mode < LowModes ? (Ingredient.LowMode, mode)
        : kind == VectorKind.V ? (Ingredient.Solution, mode - LowModes)
        : (Ingredient.Noise, Dilution.Decompose(mode - LowModes).Hit);

    /// <summary>The components of a w that the dilution leaves on a slice.</summary>
    internal int LiveComponents(int mode, int time)
    {
        if (mode < LowModes)
        {
            return DilutionScan.AllComponents;
        }

        var piece = Dilution.Decompose(mode - LowModes);
        return Dilution.TimeClass[time] == piece.TimeClass ? 1 << piece.Component : 0;
    }

    /// <summary>Turns sites of the stored vector into those of a v or w, on a slice where that is not zero.</summary>
    internal void Apply(VectorKind kind, int mode, int firstSite, Span<Complex> sites)
    {
        if (mode < LowModes)
        {
            var (a, b) = LowModeFactors;
            var (scalar, chiral) = kind == VectorKind.V ? (a / Eigenvalues[mode], -b) : (0, 1);
            Multiply(scalar, chiral, sites);
        }
        else if (kind == VectorKind.W)
        {
            Dilute(mode - LowModes, firstSite, sites);
        }
    }

    internal static double Gamma5(int component) => component < Components / 2 ? 1 : -1;

    // ψ → (scalar + chiral γ5) ψ, on the six pairs of complex numbers at each site.
    internal static void Multiply(double scalar, double chiral, Span<Complex> sites)
    {
        var (upper, lower) = (scalar + chiral, scalar - chiral);
        for (var pairs = MemoryMarshal.Cast<Complex, Vector256<double>>(sites); pairs.Length >= 6; pairs = pairs[6..])
        {
            (pairs[0], pairs[1], pairs[2]) = (upper * pairs[0], upper * pairs[1], upper * pairs[2]);
            (pairs[3], pairs[4], pairs[5]) = (lower * pairs[3], lower * pairs[4], lower * pairs[5]);
        }
    }

    private void Dilute(int noiseMode, int site, Span<Complex> sites)
    {
        var (_, _, spaceClass, component) = Dilution.Decompose(noiseMode);
        for (; !sites.IsEmpty; sites = sites[Components..], site++)
        {
            var kept = Dilution.SpaceClass[site] == spaceClass ? Gamma5(component) * sites[component] : 0;
            sites[..Components].Clear();
            sites[component] = kept;
        }
    }
}
