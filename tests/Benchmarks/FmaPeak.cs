using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Cpu;

namespace ContractionCompiler.Benchmarks;

/// <summary>What one core does in double precision when it does nothing but fused multiply-adds on registers.</summary>
internal static class FmaPeak
{
    private const int Chains = 12;
    private const int Steps = 20_000_000;

    public static double FlopsPerSecond()
    {
        Action loop = SimdTarget.WidestBits switch
        {
            512 => () => Loop<Simd512<double>, Vector512<double>>(new Vector512<double>[Chains + 1]),
            256 => () => Loop<Simd256<double>, Vector256<double>>(new Vector256<double>[Chains + 1]),
            _ => () => Loop<Simd128<double>, Vector128<double>>(new Vector128<double>[Chains + 1]),
        };
        return 2.0 * Chains * Steps * (SimdTarget.WidestBits / 64) / Measure.Best(rounds: 10, loop)[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Loop<TSimd, TVector>(TVector[] s)
        where TSimd : ISimd<TVector, double>
        where TVector : unmanaged
    {
        var (a, b, c, d, e, f, x) = (s[0], s[1], s[2], s[3], s[4], s[5], s[12]);
        var (g, h, i, j, k, l) = (s[6], s[7], s[8], s[9], s[10], s[11]);
        for (var step = 0; step < Steps; step++)
        {
            (a, b, c) = (TSimd.MultiplyAdd(x, x, a), TSimd.MultiplyAdd(x, x, b), TSimd.MultiplyAdd(x, x, c));
            (d, e, f) = (TSimd.MultiplyAdd(x, x, d), TSimd.MultiplyAdd(x, x, e), TSimd.MultiplyAdd(x, x, f));
            (g, h, i) = (TSimd.MultiplyAdd(x, x, g), TSimd.MultiplyAdd(x, x, h), TSimd.MultiplyAdd(x, x, i));
            (j, k, l) = (TSimd.MultiplyAdd(x, x, j), TSimd.MultiplyAdd(x, x, k), TSimd.MultiplyAdd(x, x, l));
        }

        (s[0], s[1], s[2], s[3], s[4], s[5]) = (a, b, c, d, e, f);
        (s[6], s[7], s[8], s[9], s[10], s[11]) = (g, h, i, j, k, l);
    }
}
