using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Each tile's spin sums, summed over a slice against real waves, and their combination into fields.</summary>
internal sealed unsafe class HarmonicTotals
{
    private readonly FieldBlocking blocking;
    private readonly nint address;
    private readonly int[] firstHarmonic;
    private readonly (StoredField Field, Ingredient[] Ingredients)[] recipes;

    public HarmonicTotals(FieldBlocking blocking, IEnumerable<StoredField> fields, nint address)
    {
        (this.blocking, this.address) = (blocking, address);
        var count = 0;
        firstHarmonic = [0, .. blocking.Kernel.Sums.Select(sum => count += sum.Harmonics.Count)];
        recipes = [.. fields.Select(field => (field, Ingredients(field)))];
    }

    /// <summary>One tile's rows of every field, and a tile to sum in.</summary>
    public static long ScratchBytes(FieldBlocking blocking) =>
        blocking.TotalTileBytes + (long)blocking.FieldCount * ITile.Rows * blocking.Columns * Matrix.ElementBytes;

    public nint Address(int sum, int rowTile, int columnTile) => address
        + (((nint)rowTile * blocking.ColumnTiles + columnTile) * firstHarmonic[^1] + firstHarmonic[sum])
        * blocking.TotalTileBytes;

    public void WriteFields(PackedChunk chunk, int rowTile, IFieldTarget target, nint scratch)
    {
        var (rows, width) = (chunk.TileRows(rowTile), blocking.Simd.Columns);
        var fields = (Complex*)(scratch + blocking.TotalTileBytes);
        var fieldStride = (nint)ITile.Rows * blocking.Columns;
        for (var tile = 0; tile < blocking.ColumnTiles; tile++)
        {
            for (var n = 0; n < recipes.Length; n++)
            {
                Combine(recipes[n].Ingredients, Address(0, rowTile, tile), (double*)scratch);
                Interleave(
                    (double*)scratch, Math.Min(width, blocking.Columns - tile * width),
                    fields + n * fieldStride + tile * width);
            }
        }

        for (var n = 0; n < recipes.Length; n++)
        {
            var values = new ReadOnlySpan<Complex>(fields + n * fieldStride, rows.Count * blocking.Columns);
            target.Write(recipes[n].Field, chunk.Time, rows.Start, values);
        }
    }

    // e^(-ipx) = e^(-ip m) e^(-ip (x - m)), for the middle m of a line.
    private Ingredient[] Ingredients(StoredField field)
    {
        var halfTurns = -2 * (field.Momentum.X * blocking.MiddleOfLine % blocking.Lattice.X) / blocking.Lattice.X;
        var phase = new Complex(double.CosPi(halfTurns), double.SinPi(halfTurns));
        return Array.ConvertAll(
            blocking.Kernel.Ingredients(field, blocking.Lattice), part => part with { Weight = phase * part.Weight });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(Ingredient[] ingredients, nint harmonics, double* result)
    {
        var width = blocking.Simd.Columns;
        new Span<double>(result, 2 * ITile.Rows * width).Clear();
        foreach (var (sum, harmonic, weight) in ingredients)
        {
            var values = (double*)(harmonics + (nint)(firstHarmonic[sum] + harmonic) * blocking.TotalTileBytes);
            for (var row = 0; row < 2 * ITile.Rows * width; row += 2 * width)
            {
                var re = row;
                for (; re + Vector<double>.Count <= row + width; re += Vector<double>.Count)
                {
                    var (a, b) = (Vector.Load(values + re), Vector.Load(values + re + width));
                    (Vector.Load(result + re) + (weight.Real * a - weight.Imaginary * b)).Store(result + re);
                    (Vector.Load(result + re + width) + (weight.Real * b + weight.Imaginary * a))
                        .Store(result + re + width);
                }

                for (; re < row + width; re++)
                {
                    result[re] += weight.Real * values[re] - weight.Imaginary * values[re + width];
                    result[re + width] += weight.Real * values[re + width] + weight.Imaginary * values[re];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interleave(double* tile, int columns, Complex* field)
    {
        var width = blocking.Simd.Columns;
        for (var row = 0; row < ITile.Rows; row++, tile += 2 * width, field += blocking.Columns)
        {
            for (var column = 0; column < columns; column++)
            {
                field[column] = new Complex(tile[column], tile[width + column]);
            }
        }
    }
}
