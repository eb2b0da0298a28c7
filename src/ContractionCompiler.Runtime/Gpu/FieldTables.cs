using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>The waves and recipes of one kernel on one lattice, on the device.</summary>
internal sealed class FieldTables
{
    public FieldTables(FieldJob job, SheetBlocking blocking, BufferScope memory)
    {
        var (kernel, lattice) = (blocking.Kernel, job.Lattice);
        double[] drops = [.. Drops(kernel, lattice.X, lattice.X), .. Drops(kernel, lattice.Y, blocking.LinesPerSheet)];
        WaveDrops = job.Options.Precision == Precision.Single
            ? memory.Upload(Array.ConvertAll(drops, drop => (float)drop))
            : memory.Upload(drops);

        var harmonics = kernel.Sums.SelectMany((sum, n) => sum.Harmonics.Select(wave => (Sum: n, Wave: wave))).ToList();
        var onSheets = harmonics.Select(OnSheet).Distinct().Index().ToDictionary(one => one.Item, one => one.Index);
        Sources = memory.Upload([.. harmonics.Select(harmonic => onSheets[OnSheet(harmonic)])]);
        var phases = kernel.Phases(lattice.Z);
        WavesAlongZ = memory.Upload([.. harmonics.SelectMany(
            _ => Enumerable.Range(0, lattice.Z), (harmonic, z) => Wave(kernel, phases, harmonic.Wave.Z, z))]);

        var all = new List<DeviceIngredient>();
        foreach (var field in job.FieldsOf(kernel))
        {
            var own = kernel.Ingredients(field, lattice);
            Recipes.Add((field, new Block(all.Count, own.Length)));
            all.AddRange(own.Select(part => new DeviceIngredient(
                new(part.Weight.Real, part.Weight.Imaginary),
                kernel.Sums.Take(part.Sum).Sum(sum => sum.Harmonics.Count) + part.Harmonic)));
        }

        Ingredients = memory.Upload([.. all]);
        LiveInBasis = kernel.LiveComponentMap();

        static (int, int, int) OnSheet((int Sum, Harmonic Wave) one) => (one.Sum, one.Wave.X, one.Wave.Y);
    }

    /// <summary>The table of <see cref="WaveDrops{T}"/>.</summary>
    public IDeviceBuffer WaveDrops { get; }

    /// <summary>For each harmonic of the slice, the harmonic of the sheets that it is summed from.</summary>
    public IDeviceBuffer Sources { get; }

    /// <summary>For each harmonic of the slice, its wave at each z.</summary>
    public IDeviceBuffer WavesAlongZ { get; }

    public IDeviceBuffer Ingredients { get; }

    /// <summary>Each field, and which of the ingredients are its own.</summary>
    public List<(StoredField Field, Block Ingredients)> Recipes { get; } = [];

    public int[] LiveInBasis { get; }

    /// <summary>No less than the tables take. A field has up to eight harmonics of each sum.</summary>
    public static long Bytes(FieldJob job, SheetBlocking blocking)
    {
        var (kernel, lattice) = (blocking.Kernel, job.Lattice);
        var numbers = 2L * kernel.WaveNumbers.Count * (lattice.X + lattice.Y) + blocking.Harmonics * (lattice.Z + 1L);
        var ingredients = 8L * kernel.Sums.Count * job.FieldsOf(kernel).Count;
        return sizeof(double) * numbers + Unsafe.SizeOf<DeviceIngredient>() * ingredients;
    }

    // f(n) - f(n + 1), where f counts as 0 past the end of each run.
    private static IEnumerable<double> Drops(FieldKernel kernel, int extent, int run)
    {
        var (phases, stride) = (kernel.Phases(extent), 2 * kernel.WaveNumbers.Count);
        return phases.Select((phase, n) =>
            n / stride + 1 is var next && (next == extent || next % run == 0) ? phase : phase - phases[n + stride]);
    }

    private static double Wave(FieldKernel kernel, double[] phases, int wave, int position) => wave == 0
        ? 1
        : phases[2 * (position * kernel.WaveNumbers.Count + kernel.WaveNumbers.Count(k => k < Math.Abs(wave)))
            + (wave > 0 ? 0 : 1)];
}
