using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ContractionCompiler.Runtime.Cpu;

internal static unsafe class Prefetch
{
    public const int LineBytes = 64;

    /// <summary>Asks for memory that will be needed soon. .NET offers this on x86 alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(nint address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1((void*)address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Range(nint start, nint bytes)
    {
        for (var end = start + bytes; start < end; start += LineBytes)
        {
            Line(start);
        }
    }
}
