using System.Diagnostics;
using System.Numerics;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Tests;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>
/// One slice of a program's meson fields, by its kernels and by zgemm. The zgemm has the size of one field, but its
/// row i belongs to field i mod the number of fields, so it checks every field, row and column. Γ and the phase are
/// applied to its W beforehand, untimed.
/// </summary>
internal sealed class FieldRace : IFieldTarget, IDisposable
{
    private readonly ContractionProgram program;
    private readonly SyntheticVectors vectors;
    private readonly StoredField[] fields;
    private readonly NativeBuffer turnedW;
    private readonly Complex[] byZgemm;
    private readonly Dictionary<StoredField, Complex[]> byKernels;
    private readonly List<long> sliceEnds = [];
    private FieldJob? job;

    public FieldRace(ContractionProgram program, SyntheticVectors vectors)
    {
        (this.program, this.vectors) = (program, vectors);
        fields = [.. program.Kernels.Single().Fields];
        byZgemm = new Complex[vectors.Modes * vectors.Modes];
        byKernels = fields.ToDictionary(field => field, _ => new Complex[byZgemm.Length]);
        turnedW = new NativeBuffer(16L * vectors.Modes * vectors.SliceLength);
        Parallel.For(0, vectors.Modes, TurnW);
    }

    public int Fields => fields.Length;

    /// <summary>The kernels' flops for one slice.</summary>
    public double Flops => FieldCost.Flops(job!) / job!.TimeExtent;

    public double ZgemmFlops => 8.0 * byZgemm.Length * vectors.SliceLength;

    /// <summary>The baseline's work for one field. The result is the transpose.</summary>
    public void Zgemm(int threads) => OpenBlas.MultiplyByAdjoint(
        threads, vectors.Modes, vectors.Modes, vectors.SliceLength, vectors.SliceOfV(0), turnedW.Address, byZgemm);

    /// <summary>All fields, from finding the dilution through reading and packing to storing them.</summary>
    public void Kernels(ContractionOptions options) => Build(options, slices: 1);

    /// <summary>
    /// The seconds for a slice in the middle of a job, when the buffers have been touched, as zgemm's have. The slice
    /// is built twice, and the second is timed, with the search for its dilution and its Hermitian block.
    /// </summary>
    public double RunningSlice(ContractionOptions options)
    {
        Build(options, slices: 2);
        return Stopwatch.GetElapsedTime(sliceEnds[^2], sliceEnds[^1]).TotalSeconds
            + Measure.Seconds(() => FoundDilution.Of(vectors, options).LiveModes(options));
    }

    /// <summary>The largest difference between the last runs of the two, over the largest entry.</summary>
    public double Check(double tolerance)
    {
        var (rows, modes) = (job!.Rows(fields[0], 0), vectors.Modes);
        var error = Enumerable.Range(0, byZgemm.Length).Max(n =>
        {
            var (j, i) = Math.DivRem(n, modes);
            var ours = rows.PlaceOf(i) < 0
                ? Complex.Zero
                : byKernels[fields[i % fields.Length]][rows.PlaceOf(i) * modes + j];
            return double.IsFinite(ours.Magnitude) ? (ours - byZgemm[n]).Magnitude : double.PositiveInfinity;
        }) / byZgemm.Max(value => value.Magnitude);
        return error <= tolerance
            ? error
            : throw new InvalidOperationException($"The kernels differ from zgemm by {error:0.0e0}.");
    }

    public void Dispose() => turnedW.Dispose();

    void IFieldTarget.Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values) =>
        values.CopyTo(byKernels[field].AsSpan(firstRow * vectors.Modes));

    void IFieldTarget.EndSlice(int time) => sliceEnds.Add(Stopwatch.GetTimestamp());

    private void Build(ContractionOptions options, int slices)
    {
        // Reading ahead would use one more thread than the baseline has.
        options = options with { ReadAhead = false };
        using var source = new RepeatedSlice(vectors, slices);
        var name = program.Propagators.Single();
        var sources = new Dictionary<string, IVectorSource> { [name] = source };
        var live = new Dictionary<string, LiveModes> { [name] = FoundDilution.Of(source, options).LiveModes(options) };
        var built = job = new FieldJob(program.Kernels, source.Lattice, live, options);
        using var backend = Backends.Open(new Job(program, source.Lattice, new(live), options));
        var memory = new BuildMemory(built.MostRows, rows => backend.BuildBytes(built, rows));
        backend.BuildFields(built, sources, this, memory.RowsThatFit(backend.MemoryBudget));
    }

    // w → L^(-3/2) e^(ip·x) Γ† w, whose inner product with v is the field.
    private void TurnW(int mode)
    {
        var (field, lattice) = (fields[mode % fields.Length], vectors.Lattice);
        var w = new Complex[vectors.SliceLength];
        vectors.Read(VectorKind.W, mode, 0, 0, w);
        var turned = turnedW.Span<Complex>((long)mode * w.Length, w.Length);
        turned.Clear();
        foreach (var (weight, part) in field.Parts)
        {
            var entries = DiracMatrices.Entries(part.Gamma);
            for (var site = 0; site < lattice.SliceSites; site++)
            {
                var factor = weight * DiracMatrices.PlaneWave(lattice, part.Momentum, site);
                foreach (var (row, column, value) in entries)
                {
                    for (var colour = 0; colour < 3; colour++)
                    {
                        turned[12 * site + 3 * column + colour] +=
                            Complex.Conjugate(factor * value) * w[12 * site + 3 * row + colour];
                    }
                }
            }
        }
    }

    private sealed class RepeatedSlice(IVectorSource first, int slices) : IVectorSource
    {
        public string Name => first.Name;

        public Lattice Lattice => first.Lattice with { T = slices };

        public int Modes => first.Modes;

        public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination) =>
            first.Read(kind, mode, 0, firstSite, destination);

        public void Dispose()
        {
        }
    }
}
