using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>The generated ILGPU kernels, on any device. Fields and their products stay in its memory.</summary>
internal sealed class GpuBackend : IBackend
{
    private readonly Job job;
    private readonly IDevice device;
    private readonly DeviceLimits limits;
    private readonly GpuProgram kernels;
    private readonly DeviceAlgebra algebra;

    public GpuBackend(Job job, IDevice device)
    {
        (this.job, this.device, limits) = (job, device, DeviceLimits.For(device, job.Options));
        kernels = job.Program.GpuKernels(job.Options.Precision);
        algebra = new DeviceAlgebra(job, device, limits, kernels);
    }

    public long MemoryBudget => limits.Budget;

    public string MemoryAdvice => limits.Budget == job.Options.MemoryBudget
        ? "Raise --memory."
        : $"That is all that {device.Name} can spare: use --backend cpu, or a larger device.";

    public long AlgebraBytes => algebra.Bytes;

    public IAlgebra Algebra => algebra;

    public long BuildBytes(int rowsPerPass) => algebra.HeapOverhead + Builder(rowsPerPass).Bytes;

    public void BuildFields(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass) =>
        Builder(rowsPerPass).Build(vectors, target);

    public void Dispose() => algebra.Dispose();

    private GpuFieldBuilder Builder(int rowsPerPass) => new(job, device, limits, kernels, rowsPerPass);
}
