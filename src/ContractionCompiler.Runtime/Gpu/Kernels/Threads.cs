using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>Every kernel runs in groups of 16 × 16 threads.</summary>
internal static class Threads
{
    public const int Side = 16;
    public const int PerGroup = Side * Side;

    /// <summary>The index that runs along a warp, and so should run along memory.</summary>
    public static int X => Group.IdxX;

    public static int Y => Group.IdxY;

    public static int InGroup => X + Side * Y;
}
