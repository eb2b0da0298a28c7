using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>The SIMD width that the kernels run at.</summary>
internal static class SimdTarget
{
    public static int WidestBits => Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
}
