using ILGPU;
using Wide = ContractionCompiler.Runtime.Gpu.Kernels.DeviceComplex<double>;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>The share of one harmonic in a field.</summary>
internal readonly record struct DeviceIngredient(Wide Weight, int Harmonic);

/// <summary>One field: its ingredients in the table, and the elements that it is written to.</summary>
internal readonly record struct CombineShape(int FirstIngredient, int Ingredients, int Start, int Elements);

/// <summary>
/// The kernels that are the same for every spec and precision. Each streams through memory once, with neighbouring
/// threads on neighbouring numbers.
/// </summary>
internal static class StreamKernels
{
    public static IEnumerable<Delegate> All => [AlongZ, Combine, Clear, Add, SumParts];

    /// <summary>total_h += Σ_sheets wave_h(z) × sheet_source(h). The grid's x is h, to share the cache.</summary>
    public static void AlongZ(
        ArrayView<Wide> totals,
        ArrayView<Wide> sheets,
        ArrayView<int> sources,
        ArrayView<double> waves,
        ChunkShape chunk)
    {
        var (harmonic, elements) = (Grid.IdxX, chunk.Rows * chunk.Columns);
        var element = Grid.IdxY * Threads.PerGroup + Threads.InGroup;
        if (element < elements)
        {
            var total = chunk.FirstSheet == 0 ? default : totals[harmonic * elements + element];
            for (var sheet = 0; sheet < chunk.Sheets; sheet++)
            {
                var source = sheet * chunk.SheetHarmonics + sources[harmonic];
                total.Add(sheets[source * elements + element], waves[harmonic * chunk.Z + chunk.Plane(sheet)]);
            }

            totals[harmonic * elements + element] = total;
        }
    }

    /// <summary>field = Σ weight × total_h</summary>
    public static void Combine(
        ArrayView<Wide> field, ArrayView<Wide> totals, ArrayView<DeviceIngredient> ingredients, CombineShape shape)
    {
        var element = Grid.IdxX * Threads.PerGroup + Threads.InGroup;
        if (element < shape.Elements)
        {
            var sum = default(Wide);
            for (var n = 0; n < shape.Ingredients; n++)
            {
                var ingredient = ingredients[shape.FirstIngredient + n];
                sum.Add(ingredient.Weight, totals[ingredient.Harmonic * shape.Elements + element]);
            }

            field[shape.Start + element] = sum;
        }
    }

    /// <summary>target = 0</summary>
    public static void Clear(ArrayView<Wide> targets, ArrayView<TermEntry> entries, TermShape shape)
    {
        var (entry, element) = (entries[Grid.IdxZ], Grid.IdxX * Threads.PerGroup + Threads.InGroup);
        if (element < entry.Rows * entry.Columns)
        {
            targets[entry.Target + element] = default;
        }
    }

    /// <summary>target += coefficient × left, or target = that</summary>
    public static void Add(
        ArrayView<Wide> targets,
        ArrayView<Wide> lefts,
        ArrayView<TermEntry> entries,
        ArrayView<int> lists,
        TermShape shape)
    {
        var (entry, element) = (entries[Grid.IdxZ], Grid.IdxX * Threads.PerGroup + Threads.InGroup);
        if (element < entry.Rows * entry.Columns)
        {
            var (row, column) = (element / entry.Columns, element % entry.Columns);
            var value = lefts[entry.Left + row * entry.LeftStride + lists[entry.LeftColumns + column]];
            shape.Put(targets, entry.Target + lists[entry.TargetRows + row] * entry.TargetStride + column, value);
        }
    }

    /// <summary>Adds the later parts of each sum to its first.</summary>
    public static void SumParts(ArrayView<Wide> parts, TraceShape shape)
    {
        var n = Grid.IdxX * Threads.PerGroup + Threads.InGroup;
        if (n < shape.Sums)
        {
            var sum = default(Wide);
            for (var part = 0; part < shape.Parts; part++)
            {
                sum += parts[part * shape.Sums + n];
            }

            parts[n] = sum;
        }
    }
}
