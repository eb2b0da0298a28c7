using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Each tile's spin sums, summed over a slice against real waves.</summary>
internal sealed unsafe class HarmonicTotals
{
    private const int Lanes = 4;

    private readonly nint address;
    private readonly int width;
    private readonly int tileBytes;
    private readonly int[] firstHarmonic;

    public HarmonicTotals(FieldBlocking blocking, nint address)
    {
        (this.address, width, tileBytes) = (address, blocking.Tile.Columns, blocking.TotalTileBytes);
        var count = 0;
        firstHarmonic = [0, .. blocking.Kernel.Sums.Select(sum => count += sum.Harmonics.Count)];
    }

    /// <summary>The harmonics of a sum, on the tile with the given <see cref="FieldPass.IndexOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Address(int sum, int tile) =>
        address + ((nint)tile * firstHarmonic[^1] + firstHarmonic[sum]) * tileBytes;

    /// <summary>Fetches one of so many shares of a tile's harmonics, which are long gone from the caches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(int tile, int share, int shares)
    {
        var bytes = Block.Covering(firstHarmonic[^1] * tileBytes, shares);
        Prefetch.Range(Address(0, tile) + share * bytes, bytes);
    }

    /// <summary>Sums some columns of a tile's harmonics into one tile of a field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(Ingredient[] ingredients, int tile, Block lanes, double* result)
    {
        var harmonics = (double*)Address(0, tile);
        var rowLength = 2 * width;
        for (var lane = lanes.Start & -Lanes; lane < lanes.End; lane += Lanes)
        {
            for (var first = lane; first < ITile.Rows * rowLength; first += 3 * rowLength)
            {
                Sum row0 = default, row1 = default, row2 = default;
                foreach (var (sum, harmonic, weight) in ingredients)
                {
                    var values = harmonics + (firstHarmonic[sum] + harmonic) * ITile.Rows * rowLength + first;
                    var (x, y) = (Vector256.Create(weight.Real), Vector256.Create(weight.Imaginary));
                    row0.Add(x, y, values, width);
                    row1.Add(x, y, values + rowLength, width);
                    row2.Add(x, y, values + 2 * rowLength, width);
                }

                row0.Store(result + first, width);
                row1.Store(result + first + rowLength, width);
                row2.Store(result + first + 2 * rowLength, width);
            }
        }
    }

    /// <summary>Four columns of a row. The narrowest tile has just two, which are then taken twice.</summary>
    private struct Sum
    {
        private Vector256<double> re;
        private Vector256<double> im;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector256<double> x, Vector256<double> y, double* row, int width)
        {
            var a = width < Lanes ? Vector256.Create(Vector128.Load(row)) : Vector256.Load(row);
            var b = width < Lanes ? Vector256.Create(Vector128.Load(row + width)) : Vector256.Load(row + width);
            re += x * a - y * b;
            im += x * b + y * a;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(double* row, int width)
        {
            if (width < Lanes)
            {
                Vector256.Create(re.GetLower(), im.GetLower()).Store(row);
            }
            else
            {
                re.Store(row);
                im.Store(row + width);
            }
        }
    }
}
