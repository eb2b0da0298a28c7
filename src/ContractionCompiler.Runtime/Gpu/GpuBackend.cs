using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>The generated ILGPU kernels, on any device. Fields and their products stay in its memory.</summary>
internal sealed class GpuBackend : IBackend
{
    private readonly Job job;
    private readonly IDevice device;
    private readonly DeviceLimits limits;
    private readonly DeviceCheck? check;
    private readonly Dictionary<FieldKernel, GpuFieldKernels> code;
    private readonly DeviceAlgebra algebra;

    /// <param name="job">The job.</param>
    /// <param name="device">The device.</param>
    /// <param name="check">Tries each field kernel before its first use.</param>
    public GpuBackend(Job job, IDevice device, DeviceCheck? check = null)
    {
        (this.job, this.device, this.check, limits) = (job, device, check, DeviceLimits.For(device, job.Options));
        var kernels = job.Program.GpuKernels(job.Options.Precision);
        code = job.Program.Kernels.Zip(kernels.Fields).ToDictionary();
        algebra = new DeviceAlgebra(job, device, limits, kernels);
    }

    public bool IsHost => false;

    public long MemoryBudget => limits.Budget;

    public string MemoryAdvice => limits.Budget == job.Options.MemoryBudget
        ? "Raise --memory."
        : $"That is all that {device.Name} can spare: use --backend cpu, or a larger device.";

    public long AlgebraBytes => algebra.Bytes;

    public IAlgebra Algebra => algebra;

    public long BuildBytes(FieldJob fields, int rowsPerPass) =>
        algebra.HeapOverhead + (fields.Kernels.Count == 0 ? 0 : Builder(fields, rowsPerPass).Bytes);

    public void BuildFields(
        FieldJob fields, IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass)
    {
        check?.Fields(fields, vectors);
        Builder(fields, rowsPerPass).Build(vectors, target);
    }

    public void Dispose() => algebra.Dispose();

    private GpuFieldBuilder Builder(FieldJob fields, int rowsPerPass) =>
        new(fields, device, limits, kernel => code[kernel], rowsPerPass);
}
