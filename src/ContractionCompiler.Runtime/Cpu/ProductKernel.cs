using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Scheduling;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>A product whose factors need no gathering. Strides count complex numbers.</summary>
internal unsafe ref struct DenseProduct
{
    public Complex Coefficient;
    public int Depth;
    public int Columns;
    public bool Overwrites;

    public Complex* Target;
    public nint TargetStride;

    /// <summary>The target's row for each of the left factor's.</summary>
    public ReadOnlySpan<int> TargetRows;

    public Complex* Left;
    public nint LeftStride;

    /// <summary>Whether the left factor is in the cache already.</summary>
    public bool LeftIsCached;

    /// <summary>Panels of the kernel's width, of which the last is read whole.</summary>
    public Complex* Right;
    public nint RightStride;
    public nint PanelStride;
}

/// <summary>
/// Multiplies complex matrices as they are stored, real and imaginary parts side by side. It sums Re(a) b and Im(a) b
/// apart and joins them at the end, so that the inner loop is nothing but loads and fused multiply-adds.
/// </summary>
internal abstract class ProductKernel
{
    /// <summary>The columns of a panel.</summary>
    public abstract int Width { get; }

    public static ProductKernel For(int? bits) => (bits ?? SimdTarget.WidestBits) switch
    {
        512 => new Of<Simd512<double>, Vector512<double>>(),
        256 => new Of<Simd256<double>, Vector256<double>>(),
        _ => new Of<Simd128<double>, Vector128<double>>(),
    };

    public abstract void Run(in DenseProduct product);

    private sealed unsafe class Of<TSimd, TVector> : ProductKernel
        where TSimd : ISimd<TVector, double>
        where TVector : unmanaged
    {
        public override int Width => TSimd.Lanes;

        // Four accumulators a row: 24 registers out of 32, or 12 out of 16.
        private static int Rows
        {
            [MethodImpl(AggressiveInlining)]
            get => TSimd.HasManyRegisters ? 6 : 3;
        }

        // A strip of the left factor stays in L1, the right factor in L2, and the target is written along its rows.
        [MethodImpl(AggressiveOptimization)]
        public override void Run(in DenseProduct product)
        {
            var tile = stackalloc TVector[2 * 6];
            for (var row = 0; row < product.TargetRows.Length; row += Rows)
            {
                RunStrip(product, row, tile);
            }
        }

        // The next strip, of the left factor and of the target, is asked for bit by bit meanwhile.
        [MethodImpl(AggressiveOptimization)]
        private static void RunStrip(in DenseProduct product, int row, TVector* tile)
        {
            var rows = product.TargetRows.Slice(row, Math.Min(Rows, product.TargetRows.Length - row));
            var next = product.TargetRows[(row + rows.Length)..Math.Min(row + 2 * Rows, product.TargetRows.Length)];
            var left = product.Left + row * product.LeftStride;
            var panels = Block.Covering(product.Columns, TSimd.Lanes);
            var share = product.LeftIsCached ? 0 : Block.Covering(product.Depth, panels);
            for (int n = 0, column = 0; n < panels; n++, column += TSimd.Lanes)
            {
                for (var k = 0; k < next.Length; k++)
                {
                    Prefetch.Range((nint)(left + (Rows + k) * product.LeftStride + n * share), share * sizeof(Complex));
                    Prefetch.Range(
                        (nint)(product.Target + next[k] * product.TargetStride + column), 2 * sizeof(TVector));
                }

                Multiply(product, left, rows.Length - 1, product.Right + n * product.PanelStride, tile);
                Store(product, rows, column, tile);
            }
        }

        // Rows past the last repeat it; their results are never used.
        [MethodImpl(AggressiveOptimization | NoInlining)]
        private static void Multiply(in DenseProduct product, Complex* left, int last, Complex* right, TVector* tile)
        {
            Row r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default;
            var (stride, step) = (product.LeftStride, product.RightStride);
            var (s1, s2) = (Math.Min(1, last) * stride, Math.Min(2, last) * stride);
            var (s3, s4, s5) = (Math.Min(3, last) * stride, Math.Min(4, last) * stride, Math.Min(5, last) * stride);
            for (var end = left + product.Depth; left < end; left++, right += step)
            {
                var (b0, b1) = (((TVector*)right)[0], ((TVector*)right)[1]);
                r0.Add(left, b0, b1);
                r1.Add(left + s1, b0, b1);
                r2.Add(left + s2, b0, b1);
                if (TSimd.HasManyRegisters)
                {
                    r3.Add(left + s3, b0, b1);
                    r4.Add(left + s4, b0, b1);
                    r5.Add(left + s5, b0, b1);
                }
            }

            r0.Join(tile);
            r1.Join(tile + 2);
            r2.Join(tile + 4);
            if (TSimd.HasManyRegisters)
            {
                r3.Join(tile + 6);
                r4.Join(tile + 8);
                r5.Join(tile + 10);
            }
        }

        [MethodImpl(AggressiveInlining)]
        private static void Store(in DenseProduct product, ReadOnlySpan<int> rows, int column, TVector* tile)
        {
            var coefficient = product.Coefficient;
            var (re, im) = (TSimd.Broadcast((double*)&coefficient), TSimd.Broadcast((double*)&coefficient + 1));
            var columns = Math.Min(TSimd.Lanes, product.Columns - column);
            foreach (var row in rows)
            {
                var to = product.Target + row * product.TargetStride + column;
                var first = TSimd.MultiplyAdd(im, TimesI(tile[0]), TSimd.Multiply(re, tile[0]));
                var second = TSimd.MultiplyAdd(im, TimesI(tile[1]), TSimd.Multiply(re, tile[1]));
                if (columns == TSimd.Lanes)
                {
                    ((TVector*)to)[0] = product.Overwrites ? first : TSimd.Add(((TVector*)to)[0], first);
                    ((TVector*)to)[1] = product.Overwrites ? second : TSimd.Add(((TVector*)to)[1], second);
                }
                else
                {
                    (tile[0], tile[1]) = (first, second);
                    for (var n = 0; n < columns; n++)
                    {
                        to[n] = product.Overwrites ? ((Complex*)tile)[n] : to[n] + ((Complex*)tile)[n];
                    }
                }

                tile += 2;
            }
        }

        [MethodImpl(AggressiveInlining)]
        private static TVector TimesI(TVector z) => typeof(TVector) == typeof(Vector512<double>)
            ? (TVector)(object)(
                Vector512.Shuffle((Vector512<double>)(object)z, Vector512.Create(1L, 0, 3, 2, 5, 4, 7, 6))
                ^ Vector512.Create(-0.0, 0, -0.0, 0, -0.0, 0, -0.0, 0))
            : typeof(TVector) == typeof(Vector256<double>)
            ? (TVector)(object)(Vector256.Shuffle((Vector256<double>)(object)z, Vector256.Create(1L, 0, 3, 2))
                ^ Vector256.Create(-0.0, 0, -0.0, 0))
            : (TVector)(object)(Vector128.Shuffle((Vector128<double>)(object)z, Vector128.Create(1L, 0))
                ^ Vector128.Create(-0.0, 0));

        /// <summary>Σ Re(a) b and Σ Im(a) b, for two vectors of b.</summary>
        private struct Row
        {
            private TVector re0;
            private TVector re1;
            private TVector im0;
            private TVector im1;

            [MethodImpl(AggressiveInlining)]
            public void Add(Complex* a, TVector b0, TVector b1)
            {
                var x = TSimd.Broadcast((double*)a);
                re0 = TSimd.MultiplyAdd(x, b0, re0);
                re1 = TSimd.MultiplyAdd(x, b1, re1);
                var y = TSimd.Broadcast((double*)a + 1);
                im0 = TSimd.MultiplyAdd(y, b0, im0);
                im1 = TSimd.MultiplyAdd(y, b1, im1);
            }

            [MethodImpl(AggressiveInlining)]
            public readonly void Join(TVector* to)
            {
                to[0] = TSimd.Add(re0, TimesI(im0));
                to[1] = TSimd.Add(re1, TimesI(im1));
            }
        }
    }
}
