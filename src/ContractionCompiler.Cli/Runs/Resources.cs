using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Runtime;

namespace ContractionCompiler.Cli.Runs;

/// <summary>The [contraction] table of a run file, fitted to this process's share of the machine.</summary>
/// <param name="Threads">The threads of the whole process.</param>
/// <param name="Workers">How many configurations it computes at once.</param>
/// <param name="Options">What each of those may use.</param>
internal sealed record Resources(int Threads, int Workers, ContractionOptions Options)
{
    public static Resources Read(Section section, int? threadsAsked, MachineShare? share)
    {
        section.Allow(
            "sources", "separate-noises", "backend", "device", "precision", "memory", "scratch", "threads", "at-once");
        var threads = threadsAsked ?? section["threads"]?.Integer(1, ThreadsOption.Most) ?? share?.Cores
            ?? Environment.ProcessorCount;
        var workers = Math.Min(section["at-once"]?.Integer(least: 1) ?? 1, share is null ? threads : 1);
        var backend = section["backend"]?.Choice<Backend>() ?? Backend.Auto;
        return new Resources(threads, workers, new ContractionOptions
        {
            Sources = section["sources"] is { } sources ? Slices(sources) : null,
            SeparateNoises = section["separate-noises"]?.Flag() ?? false,
            Threads = threads / workers,
            Backend = backend,
            DeviceIndex = section["device"]?.Integer() ?? 0,
            Precision = section["precision"]?.Choice<Precision>() ?? Precision.Double,
            ScratchFolder = section["scratch"]?.Location(),
            MemoryBudget = Memory(section["memory"], share?.LocalRanks ?? 1) / workers,
        });
    }

    private static SourceSlices Slices(Setting given) => SourceSlices.Parse(
        string.Join(',', given.Items().Select(item => item.Content)), problem => given.Fault($"is wrong: {problem}"));

    private static long Memory(Setting? given, int ranksHere) => given is null
        ? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4 / ranksHere
        : ContractionSettings.Bytes($"{given.Content}", problem => given.Fault($"is no size: {problem}"));
}
