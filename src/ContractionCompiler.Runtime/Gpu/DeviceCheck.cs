using System.Globalization;
using System.Numerics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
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

    private readonly ContractionOptions options = job.Options with { MemoryBudget = null, ReadAhead = false };

    /// <summary>Every field, from the first sites of some of the job's own vectors.</summary>
    public void Fields(IReadOnlyDictionary<string, IVectorSource> vectors)
    {
        var (x, y, z, _) = job.Lattice;
        var lattice = new Lattice(Math.Min(x, 5), Math.Min(y, 3), Math.Min(z, 2), 1);
        var samples = job.Propagators.ToDictionary(
            pair => pair.Key, pair => (IVectorSource)Sample(vectors[pair.Key], pair.Value, lattice));
        var live = samples.ToDictionary(pair => pair.Key, pair => LiveModes.Of(pair.Value, options));
        var sample = new Job(job.Program, lattice, live, options) { FieldsOf = job.FieldsOf };
        Compare("meson fields", sample, backend =>
        {
            var fields = new Collector(sample);
            var rows = MemoryPlan.RowsThatFit(sample, backend.BuildBytes, backend.MemoryBudget);
            backend.BuildFields(samples, fields, rows);
            return [.. sample.Fields.SelectMany(field => fields.Values[field])];
        });
    }

    /// <summary>Each operation of the diagrams, on seeded random matrices that lack some rows.</summary>
    public void Diagrams()
    {
        const int Slices = DeviceTraces.FewestForTiles;
        var modes = new ModeCount(MatrixModes).LiveModes(Slices);
        var live = job.Propagators.Keys.ToDictionary(name => name, _ => modes);
        Compare("diagrams", new Job(job.Program, new Lattice(1, 1, 1, Slices), live, options), backend =>
        {
            var (random, coefficient) = (new Random(1), new Complex(0.6, -0.8));
            var some = new RowSet([.. modes.Rows(0).Modes.Where(mode => mode % 5 != 1).Reverse()], MatrixModes);
            using var a = RandomBatch(backend, Enumerable.Repeat(some, Slices), random);
            using var b = RandomBatch(backend, Enumerable.Repeat(modes.Rows(0), Slices), random);
            var targets = b.Matrices[..2];
            backend.Clear(targets);
            backend.Add(targets, coefficient, a.Matrices[..2]);
            backend.AddProduct(targets, coefficient, b.Matrices[2..4], a.Matrices[2..4]);
            return
            [
                .. backend.Trace(targets),
                .. backend.Trace(targets, a.Matrices[..2]),
                .. backend.TraceAllPairs(a.Matrices, b.Matrices).Cast<Complex>(),
            ];
        });
    }

    private static Batch RandomBatch(IBackend backend, IEnumerable<RowSet> rows, Random random) =>
        Batch.Create(backend, rows, MatrixModes, matrices => Array.ForEach(matrices, matrix => matrix.Write(0, [..
            Enumerable.Range(0, matrix.Rows.Count * MatrixModes)
                .Select(_ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))])));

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

    private sealed class Collector(Job sample) : IFieldTarget
    {
        public Dictionary<StoredField, Complex[]> Values { get; } =
            sample.Fields.ToDictionary(one => one, one => new Complex[sample.Bytes(one) / Matrix.ElementBytes]);

        public void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values) =>
            values.CopyTo(Values[field].AsSpan(firstRow * sample.Columns(field)));

        public void EndSlice(int time)
        {
        }
    }
}
