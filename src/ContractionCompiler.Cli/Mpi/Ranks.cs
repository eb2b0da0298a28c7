using System.IO.Hashing;
using System.Text;
using System.Text.Json;

namespace ContractionCompiler.Cli.Mpi;

/// <summary>What a process may use of the machine that it shares with other ranks.</summary>
/// <param name="LocalRank">Its place among the ranks on the machine.</param>
/// <param name="LocalRanks">The number of ranks on the machine.</param>
/// <param name="Cores">Its share of the cores.</param>
internal sealed record MachineShare(int LocalRank, int LocalRanks, int Cores)
{
    /// <summary>Ranks that the launcher has bound to the same cores, or not bound at all, divide those cores.</summary>
    public static MachineShare Of(int rank, IReadOnlyList<(ulong Host, ulong Binding)> places, int cores)
    {
        var neighbours = Enumerable.Range(0, places.Count).Where(r => places[r].Host == places[rank].Host).ToList();
        var rivals = neighbours.Where(r => places[r] == places[rank]).ToList();
        var spare = rivals.IndexOf(rank) < cores % rivals.Count ? 1 : 0;
        return new(neighbours.IndexOf(rank), neighbours.Count, Math.Max(1, cores / rivals.Count + spare));
    }
}

/// <summary>The processes of one MPI job, which pass small records to each other.</summary>
internal sealed class Ranks
{
    public const int Leader = 0;

    // A blocking MPI call spins, and would take a core from the kernels.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(5);

    private readonly MpiLibrary mpi;

    public Ranks(Launcher launcher)
    {
        mpi = MpiLibrary.Start(launcher.Libraries);
        (Rank, Count) = (mpi.Rank, mpi.Size);
        if (launcher.Ranks is { } started && started != Count)
        {
            throw new InvalidOperationException(
                $"the launcher started {started} ranks, but the MPI library sees {Count}. "
                + $"Set {Launcher.LibraryVariable} to the library that belongs to this launcher.");
        }

        var places = mpi.Gather((Hash(Environment.MachineName), Hash(Binding())));
        Share = MachineShare.Of(Rank, places, Environment.ProcessorCount);
    }

    public int Rank { get; }

    public int Count { get; }

    public MachineShare Share { get; }

    public int[] Gather(int value) => mpi.Gather(value);

    public void Send<T>(int rank, T message) => mpi.Send(rank, JsonSerializer.SerializeToUtf8Bytes(message));

    /// <summary>Waits for the next message from any rank.</summary>
    public T? Receive<T>(CancellationToken cancellation)
    {
        byte[]? message;
        while ((message = mpi.TryReceive()) is null)
        {
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(Pause);
        }

        return JsonSerializer.Deserialize<T>(message);
    }

    /// <summary>Ends MPI. A rank that exits without this makes the launcher stop all the others.</summary>
    public void Finish() => mpi.Finish();

    private static ulong Hash(string text) => XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(text));

    private static string Binding() => OperatingSystem.IsLinux()
        ? File.ReadLines("/proc/self/status")
            .FirstOrDefault(line => line.StartsWith("Cpus_allowed:", StringComparison.Ordinal), "")
        : "";
}
