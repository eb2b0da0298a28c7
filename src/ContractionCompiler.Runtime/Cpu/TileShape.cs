using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Kernels;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>The tile that a kernel runs on, chosen at run time: the bridge from plain code to the generic.</summary>
/// <param name="Columns">The columns of the tile.</param>
/// <param name="ScalarBytes">The size of one real number.</param>
/// <param name="InStrips">Whether the registers take it as two <see cref="IStrip"/>.</param>
/// <param name="RowBytes">How much of a stored tile the transforms take at a time.</param>
/// <param name="Kernels">The kernel's code for this tile.</param>
internal sealed record TileShape(
    int Columns, int ScalarBytes, bool InStrips, int RowBytes, IReadOnlyList<SumKernels> Kernels)
{
    /// <summary>The real numbers that a complex one is packed as.</summary>
    public int Parts => InStrips ? IStrip.Parts : 2;

    /// <summary>The size of a stored tile.</summary>
    public int TileBytes => 2 * ITile.Rows * Columns * ScalarBytes;

    public static TileShape For(FieldKernel kernel, int? bits, Precision precision) =>
        (bits ?? SimdTarget.WidestBits, precision) switch
        {
            (512, Precision.Double) =>
                For<Simd512<double>, Vector512<double>, double, Simd512<double>, Vector512<double>>(kernel),
            (256, Precision.Double) =>
                For<Simd256<double>, Vector256<double>, double, Simd256<double>, Vector256<double>>(kernel),
            (128, Precision.Double) =>
                For<Simd128<double>, Vector128<double>, double, Simd128<double>, Vector128<double>>(kernel),
            (512, _) => For<Simd512<float>, Vector512<float>, float, Simd512<double>, Vector512<double>>(kernel),
            (256, _) => For<Simd256<float>, Vector256<float>, float, Simd256<double>, Vector256<double>>(kernel),
            (128, _) => For<Simd128<float>, Vector128<float>, float, Simd128<double>, Vector128<double>>(kernel),
            _ => throw new InputException($"The vector width is 128, 256 or 512 bits, not {bits}."),
        };

    private static TileShape For<TSimd, TVector, TScalar, TDoubleSimd, TDoubleVector>(FieldKernel kernel)
        where TSimd : ISimd<TVector, TScalar>
        where TVector : unmanaged
        where TScalar : unmanaged
        where TDoubleSimd : ISimd<TDoubleVector, double>
        where TDoubleVector : unmanaged
    {
        var code = kernel.CpuKernels<
            Tile<TSimd, TVector, TScalar>,
            TileRow<TSimd, TVector, TScalar>,
            TileRow<TDoubleSimd, TDoubleVector, double>>();
        var whole = new TileShape(
            Tile<TSimd, TVector, TScalar>.Columns,
            Tile<TSimd, TVector, TScalar>.ScalarBytes,
            InStrips: false,
            TileRow<TSimd, TVector, TScalar>.Bytes,
            code);
        if (TSimd.HasManyRegisters || kernel.StripKernels<Strip<TSimd, TVector, TScalar>>() is not { } strips)
        {
            return whole;
        }

        return whole with
        {
            Columns = Strip<TSimd, TVector, TScalar>.Columns,
            InStrips = true,
            Kernels = [.. code.Zip(strips, (sum, atSites) => sum with { AtSites = atSites })],
        };
    }
}
