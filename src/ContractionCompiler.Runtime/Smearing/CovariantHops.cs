using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>The kernels that every step is made of. The result must not overlap the quark.</summary>
internal static class CovariantHops
{
    /// <summary>U_k(x) q(x+k), or backwards U_k(x-k)† q(x-k).</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Hop(
        this SliceLinks links, int axis, bool forwards, ReadOnlySpan<ColourLanes> quark, Span<ColourLanes> result)
    {
        for (var site = 0; site < result.Length; site++)
        {
            result[site] = default;
            if (forwards)
            {
                AddFromAhead(links, site, axis, quark, ref result[site]);
            }
            else
            {
                AddFromBehind(links, site, axis, quark, ref result[site]);
            }
        }
    }

    /// <summary>(1 + α∇²) q</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Diffuse(
        this SliceLinks links, double alpha, ReadOnlySpan<ColourLanes> quark, Span<ColourLanes> result)
    {
        for (var site = 0; site < result.Length; site++)
        {
            ColourLanes hops = default;
            for (var axis = 0; axis < SliceLinks.Axes; axis++)
            {
                AddFromAhead(links, site, axis, quark, ref hops);
                AddFromBehind(links, site, axis, quark, ref hops);
            }

            result[site] = (1 - 2 * SliceLinks.Axes * alpha) * quark[site];
            result[site].Add(alpha, hops);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddFromAhead(
        SliceLinks links, int site, int axis, ReadOnlySpan<ColourLanes> quark, ref ColourLanes sum) =>
        sum.Add(links[site, axis], quark[links.Ahead(site, axis)]);

    [MethodImpl(AggressiveInlining)]
    private static void AddFromBehind(
        SliceLinks links, int site, int axis, ReadOnlySpan<ColourLanes> quark, ref ColourLanes sum)
    {
        var behind = links.Behind(site, axis);
        sum.AddAdjoint(links[behind, axis], quark[behind]);
    }
}
