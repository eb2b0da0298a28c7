using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>The SIMD back end.</summary>
internal sealed class CpuBackend : IBackend
{
    private readonly Job job;
    private readonly BufferPool pool = new();
    private readonly long workerBytes;
    private readonly Lazy<NativeBuffer> scratch;

    public CpuBackend(Job job)
    {
        this.job = job;
        var kernel = ProductKernel.For(job.Options.VectorBits);
        var modes = job.Modes.MostModes;
        var (product, pairs) = (new MatrixProduct(kernel, modes), new PairTraces(kernel, modes));
        workerBytes = FieldBlocking.Aligned(Math.Max(product.ScratchBytes, pairs.ScratchBytes));
        scratch = new Lazy<NativeBuffer>(() => new NativeBuffer(AlgebraBytes));

        var alone = job.Options with { Threads = 1 };
        Algebra = new CpuAlgebra(product, pairs, pool, Scratch, job.Options);
        Workers =
        [
            .. Enumerable.Range(0, job.Options.Threads)
                .Select(worker => new CpuAlgebra(product, pairs, pool, _ => Scratch(worker), alone)),
        ];
    }

    public bool IsHost => true;

    public long MemoryBudget => job.HostBudget;

    public long AlgebraBytes => job.Options.Threads * workerBytes;

    public IAlgebra Algebra { get; }

    public IReadOnlyList<IAlgebra> Workers { get; }

    public long BuildBytes(FieldJob fields, int rowsPerPass) => new CpuFieldBuilder(fields, rowsPerPass).Bytes;

    public void BuildFields(
        FieldJob fields, IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass) =>
        new CpuFieldBuilder(fields, rowsPerPass).Build(vectors, target);

    public void Dispose()
    {
        pool.Dispose();
        if (scratch.IsValueCreated)
        {
            scratch.Value.Dispose();
        }
    }

    private nint Scratch(int worker) => scratch.Value.Address + (nint)(worker * workerBytes);
}
