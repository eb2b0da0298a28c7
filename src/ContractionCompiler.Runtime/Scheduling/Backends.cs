using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Gpu;
using ContractionCompiler.Runtime.Gpu.Devices;

namespace ContractionCompiler.Runtime.Scheduling;

internal static class Backends
{
    /// <summary>The back end that a job asks for. A device has first to agree with the CPU on a sample.</summary>
    public static IBackend Open(Job job)
    {
        var options = job.Options;
        var device = options.Device
            ?? DeviceList.OfThisMachine.Choose(options.Backend, options.DeviceIndex)?.Device.Value;
        if (device is null || job.Program.Kernels.Count == 0)
        {
            return new CpuBackend(job);
        }

        var check = new DeviceCheck(job, device);
        check.Diagrams();
        return new GpuBackend(job, device, check);
    }
}
