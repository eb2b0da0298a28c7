using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ContractionCompiler.Runtime.Kernels;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// One SIMD width and precision, chosen at run time: the bridge from plain code to the generic kernels.
/// </summary>
internal abstract class SimdTarget
{
    public static int WidestBits => Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <summary>The columns of a tile.</summary>
    public abstract int Columns { get; }

    public abstract int ScalarBytes { get; }

    /// <summary>The size of a stored tile.</summary>
    public int TileBytes => 2 * ITile.Rows * Columns * ScalarBytes;

    public static SimdTarget For(int? bits, Precision precision) => (bits ?? WidestBits, precision) switch
    {
        (512, Precision.Double) =>
            new Of<Simd512<double>, Vector512<double>, double, Simd512<double>, Vector512<double>>(),
        (256, Precision.Double) =>
            new Of<Simd256<double>, Vector256<double>, double, Simd256<double>, Vector256<double>>(),
        (128, Precision.Double) =>
            new Of<Simd128<double>, Vector128<double>, double, Simd128<double>, Vector128<double>>(),
        (512, _) => new Of<Simd512<float>, Vector512<float>, float, Simd512<double>, Vector512<double>>(),
        (256, _) => new Of<Simd256<float>, Vector256<float>, float, Simd256<double>, Vector256<double>>(),
        (128, _) => new Of<Simd128<float>, Vector128<float>, float, Simd128<double>, Vector128<double>>(),
        _ => throw new InputException($"The vector width is 128, 256 or 512 bits, not {bits}."),
    };

    /// <summary>Stores the tile Σk left_k right_k, of two packed panels.</summary>
    public abstract void Multiply(nint left, nint right, int depth, nint result);

    private sealed class Of<TSimd, TVector, TScalar, TDoubleSimd, TDoubleVector> : SimdTarget
        where TSimd : ISimd<TVector, TScalar>
        where TVector : unmanaged
        where TScalar : unmanaged
        where TDoubleSimd : ISimd<TDoubleVector, double>
        where TDoubleVector : unmanaged
    {
        public override int Columns => Tile<TSimd, TVector, TScalar>.Columns;

        public override int ScalarBytes => Unsafe.SizeOf<TScalar>();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Multiply(nint left, nint right, int depth, nint result)
        {
            var tile = default(Tile<TSimd, TVector, TScalar>);
            for (var k = 0; k < depth; k++)
            {
                tile.Add(left, right);
                left += 2 * ITile.Rows * Unsafe.SizeOf<TScalar>();
                right += TileRow<TSimd, TVector, TScalar>.Bytes;
            }

            tile.Store(result);
        }
    }
}
