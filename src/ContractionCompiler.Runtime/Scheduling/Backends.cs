using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Scheduling;

internal static class Backends
{
    public static IBackend Open(Job job, IReadOnlyDictionary<string, IVectorSource>? vectors) =>
        job.Options.Backend is Backend.Auto or Backend.Cpu
            ? new CpuBackend(job)
            : throw new InputException($"The {job.Options.Backend} back end is not available.");
}
