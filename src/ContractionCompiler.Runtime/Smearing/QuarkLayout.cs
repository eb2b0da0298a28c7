using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ContractionCompiler.Runtime.Smearing.ColourLanes;
using static ContractionCompiler.Runtime.Smearing.LinkMatrix;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>Where up to four colour vectors lie among complex numbers, to move them into lanes and back.</summary>
internal readonly record struct QuarkLayout(int Start, int Vectors, int VectorStride, int SiteStride)
{
    // Each colour has its real parts, and then its imaginary ones.
    private const int ColourReals = 2 * Lanes;
    private const int SiteReals = Colours * ColourReals;

    public static QuarkLayout Spinor => new(0, Lanes, Colours, Lanes * Colours);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(ReadOnlySpan<Complex> numbers, Span<ColourLanes> packed)
    {
        if (Vectors < Lanes)
        {
            packed.Clear();
        }

        var reals = MemoryMarshal.Cast<ColourLanes, double>(packed);
        for (var site = 0; site < packed.Length; site++)
        {
            var to = reals.Slice(site * SiteReals, SiteReals);
            for (var lane = 0; lane < Vectors; lane++)
            {
                var from = numbers.Slice(Start + site * SiteStride + lane * VectorStride, Colours);
                for (int colour = 0, k = lane; colour < Colours; colour++, k += ColourReals)
                {
                    (to[k], to[k + Lanes]) = (from[colour].Real, from[colour].Imaginary);
                }
            }
        }
    }

    /// <summary>numbers += weight × packed</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<Complex> numbers, Complex weight, ReadOnlySpan<ColourLanes> packed)
    {
        var reals = MemoryMarshal.Cast<ColourLanes, double>(packed);
        for (var site = 0; site < packed.Length; site++)
        {
            var from = reals.Slice(site * SiteReals, SiteReals);
            for (var lane = 0; lane < Vectors; lane++)
            {
                var to = numbers.Slice(Start + site * SiteStride + lane * VectorStride, Colours);
                for (int colour = 0, k = lane; colour < Colours; colour++, k += ColourReals)
                {
                    to[colour] += weight * new Complex(from[k], from[k + Lanes]);
                }
            }
        }
    }
}
