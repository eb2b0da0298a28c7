using System.Globalization;
using System.Numerics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>
/// Runs every kernel of a job on a small sample, on a device and on the CPU, and compares. A driver that miscompiles
/// then stops the job at its start, and does not spoil its results.
/// </summary>
internal sealed class DeviceCheck(Job job, IDevice device)
{
    // Odd, and a little more than a group's rows, so that edges are tried too.
    private const int MostModes = 35;
    private const int MatrixModes = 17;

    private readonly ContractionOptions options =
        job.Options with { MemoryBudget = null, ReadAhead = false, SeparateNoises = false };

    private readonly HashSet<FieldKernel> tried = [];

    /// <summary>
    /// The fields of each kernel that has not been tried, from the first sites of some of their own vectors.
    /// </summary>
    public void Fields(FieldJob fields, IReadOnlyDictionary<string, IVectorSource> vectors)
    {
        var (x, y, z, _) = fields.Lattice;
        var lattice = new Lattice(Math.Min(x, 5), Math.Min(y, 3), Math.Min(z, 2), 1);
        List<FieldKernel> kernels = [.. fields.Kernels.Where(tried.Add)];
        if (kernels.Count == 0)
        {
            return;
        }

        // The kernels cannot tell smeared vectors from plain ones, so each propagator's plain ones serve all its sides.
        var sides = kernels.SelectMany(kernel => new[] { kernel.Rows, kernel.Columns }).Distinct().ToList();
        var plain = sides.DistinctBy(side => side.Propagator).ToDictionary(
            side => side.Propagator,
            side => Sample(
                vectors.GetValueOrDefault(side.Propagator) ?? vectors[side.Name],
                fields.Propagators[side.Propagator],
                lattice));
        var samples = sides.ToDictionary(side => side.Name, IVectorSource (side) => plain[side.Propagator]);
        var live = plain.ToDictionary(
            pair => pair.Key, pair => FoundDilution.Of(pair.Value, options).LiveModes(options));
        var sample = new FieldJob(kernels, lattice, live, options) { FieldsOf = fields.FieldsOf };
        Compare("meson fields", new Job(job.Program, lattice, new(live), options), backend =>
        {
            var built = new Collector(sample);
            var memory = new BuildMemory(sample.MostRows, rows => backend.BuildBytes(sample, rows));
            backend.BuildFields(sample, samples, built, memory.RowsThatFit(backend.MemoryBudget));
            return [.. sample.Fields.SelectMany(field => built.Values[field])];
        });
    }

    /// <summary>Each operation of the diagrams, on seeded random matrices that lack some rows.</summary>
    public void Diagrams()
    {
        const int Slices = DeviceTraces.FewestForTiles;
        int[] components = [.. Enumerable.Range(0, MatrixModes).Select(mode => mode % 5 == 1 ? 0 : 1 << mode % 12)];
        var modes = new LiveModes([.. Enumerable.Repeat(components, Slices)], lowModes: null);
        var live = new QuarkModes(new Dictionary<string, LiveModes> { ["sample"] = modes });
        Compare("diagrams", new Job(job.Program, new Lattice(1, 1, 1, Slices), live, options), backend =>
        {
            var (algebra, random, coefficient) = (backend.Algebra, new Random(1), new Complex(0.6, -0.8));
            var (all, some) = (modes.Space.All, modes.Rows(0));
            using var a = RandomBatch(algebra, Slices, some, all, random);
            using var b = RandomBatch(algebra, Slices, all, all, random);
            using var sums = RandomBatch(algebra, 2, all, all, random);
            using var products = RandomBatch(algebra, 2, some, some, random);
            algebra.Clear(sums.Matrices);
            algebra.Evaluate(sums.Matrices, coefficient, a.Matrices[..2], null, overwrites: false);
            algebra.Evaluate(sums.Matrices, coefficient, b.Matrices[2..4], a.Matrices[2..4], overwrites: false);
            algebra.Evaluate(products.Matrices, coefficient, a.Matrices[..2], sums.Matrices, overwrites: true);
            return
            [
                .. algebra.Trace(products.Matrices),
                .. algebra.Trace(sums.Matrices, a.Matrices[..2]),
                .. algebra.TraceAllPairs(a.Matrices, b.Matrices).Cast<Complex>(),
            ];
        });
    }

    private static Batch RandomBatch(IAlgebra algebra, int count, ModeSet rows, ModeSet columns, Random random)
    {
        var batch = algebra.Allocate([.. Enumerable.Repeat(rows, count)], [.. Enumerable.Repeat(columns, count)]);
        Complex Draw(int _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        Array.ForEach(
            batch.Matrices, matrix => matrix.Write(0, [.. Enumerable.Range(0, (int)matrix.Elements).Select(Draw)]));
        return batch;
    }

    // Modes from all along the first slice's rows, so that diluted ones are among them.
    private static MemoryVectors Sample(IVectorSource source, LiveModes live, Lattice lattice)
    {
        var modes = live.Rows(0).Modes is [_, ..] rows ? rows : [0];
        var sample = new MemoryVectors(source.Name, lattice, Math.Min(modes.Length, MostModes));
        for (var n = 0; n < sample.Modes; n++)
        {
            foreach (var kind in Enum.GetValues<VectorKind>())
            {
                source.Read(kind, modes[(n + 1) * modes.Length / sample.Modes - 1], 0, 0, sample.Slice(kind, n, 0));
                Normalise(sample.Slice(kind, n, 0));
            }
        }

        return sample;
    }

    // So that one tolerance suits every mode. Numbers that are not finite are the job's to report, not the device's.
    private static void Normalise(Span<Complex> values)
    {
        var largest = values.ToArray().Max(value => Complex.IsFinite(value) ? value.Magnitude : 0);
        foreach (ref var value in values)
        {
            value = Complex.IsFinite(value) && largest > 0 ? value / largest : Complex.Zero;
        }
    }

    private void Compare(string what, Job sample, Func<IBackend, Complex[]> run)
    {
        using IBackend cpu = new CpuBackend(sample), gpu = new GpuBackend(sample, device);
        var (expected, found) = (run(cpu), run(gpu));
        var error = expected.Zip(found, (a, b) => (a - b).Magnitude).Aggregate(0.0, Math.Max)
            / expected.Select(value => value.Magnitude).Append(1).Max();
        if (!(error <= (options.Precision == Precision.Single ? 1e-4 : 1e-11)))
        {
            throw new InvalidOperationException(string.Create(
                CultureInfo.InvariantCulture,
                $"{device.Name} gives wrong {what}: on a sample of this job they differ from the CPU's by "
                + $"{error:0.0e0}. Use --backend cpu, or another driver."));
        }
    }

    private sealed class Collector(FieldJob sample) : IFieldTarget
    {
        public Dictionary<StoredField, Complex[]> Values { get; } =
            sample.Fields.ToDictionary(
                one => one, one => new Complex[sample.Bytes(one, time: 0) / Matrix.ElementBytes]);

        public void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values) =>
            values.CopyTo(Values[field].AsSpan(firstRow * sample.Columns(field)));

        public void EndSlice(int time)
        {
        }
    }
}
