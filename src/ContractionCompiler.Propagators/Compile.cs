using System.Runtime.CompilerServices;

namespace ContractionCompiler.Propagators;

internal static class Compile
{
    /// <summary>
    /// For an inner loop: optimised from its first call, and kept out of its callers, where the JIT would run out of
    /// budget for inlining the arithmetic.
    /// </summary>
    public const MethodImplOptions AsKernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
