using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Finds from the data whether a mode has v = c γ5 w on a slice, as a low mode of γ5 D has.</summary>
internal static class Gamma5Scan
{
    private const int Components = IVectorSource.Components;
    private const int LargestRead = 512;

    // Beyond this, rounding or underflow in one v could be magnified in the column of another.
    private const double LargestFactor = 1e12;

    /// <summary>c, if every number of v is that of c γ5 w to within the rounding of the given arithmetic.</summary>
    public static Complex? Factor(IVectorSource source, int mode, int time, Precision precision)
    {
        var tolerance = precision == Precision.Double ? Math.ScaleB(1, -49) : Math.ScaleB(1, -22);
        var isKnown = source is IDerivedVectors derived && derived.IsGamma5Multiple(mode);
        using var buffer = new Rented<Complex>(2 * LargestRead * Components);
        Complex? factor = null;

        // Most vectors that fail do so at the first site, so the first read is of that alone.
        for (int site = 0, count; site < source.Lattice.SliceSites; site += count)
        {
            count = site == 0 ? 1 : Math.Min(LargestRead - site % LargestRead, source.Lattice.SliceSites - site);
            var v = buffer.Span[..(count * Components)];
            var w = buffer.Span.Slice(v.Length, v.Length);
            source.Read(VectorKind.V, mode, time, site, v);
            source.Read(VectorKind.W, mode, time, site, w);
            factor ??= FactorAtFirstSite(v, w);
            if (!IsMultiple(v, w, factor ?? Complex.Zero, tolerance))
            {
                return null;
            }

            if (isKnown && factor is not null)
            {
                break;
            }
        }

        return factor is { Magnitude: > 1 / LargestFactor and < LargestFactor } ? factor : null;
    }

    // (γ5 w)† v / w† w, at the first site where w is not zero.
    private static Complex? FactorAtFirstSite(ReadOnlySpan<Complex> v, ReadOnlySpan<Complex> w)
    {
        for (var first = 0; first < w.Length; first += Components)
        {
            var (overlap, norm) = (Complex.Zero, 0.0);
            for (var n = first; n < first + Components; n++)
            {
                overlap += VectorRecipe.Gamma5(n - first) * Complex.Conjugate(w[n]) * v[n];
                norm += w[n].Real * w[n].Real + w[n].Imaginary * w[n].Imaginary;
            }

            if (norm != 0)
            {
                return overlap / norm;
            }
        }

        return null;
    }

    // Each number is held to its own size, so a large one elsewhere hides nothing. NaN fails.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsMultiple(ReadOnlySpan<Complex> v, ReadOnlySpan<Complex> w, Complex factor, double tolerance)
    {
        const int PairsPerChirality = Components / 4;
        var found = MemoryMarshal.Cast<Complex, Vector256<double>>(v);
        var given = MemoryMarshal.Cast<Complex, Vector256<double>>(w);
        var real = Vector256.Create(factor.Real);
        var imaginary = factor.Imaginary * Vector256.Create(-1.0, 1, -1, 1);
        var agree = Vector256<double>.AllBitsSet;
        for (var first = 0; first < given.Length; first += PairsPerChirality, real = -real, imaginary = -imaginary)
        {
            for (var n = first; n < first + PairsPerChirality; n++)
            {
                var expected = real * given[n] + imaginary * SwapParts(given[n]);
                var size = Vector256.Abs(expected) + Vector256.Abs(SwapParts(expected));
                agree &= Vector256.LessThanOrEqual(Vector256.Abs(found[n] - expected), tolerance * size);
            }
        }

        return Vector256.AllWhereAllBitsSet(agree);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> SwapParts(Vector256<double> pair) =>
        Vector256.Shuffle(pair, Vector256.Create(1L, 0, 3, 2));
}
