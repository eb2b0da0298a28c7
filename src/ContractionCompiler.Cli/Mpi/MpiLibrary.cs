using System.Runtime.InteropServices;

namespace ContractionCompiler.Cli.Mpi;

/// <summary>
/// The few MPI calls that a run needs, on MPI_COMM_WORLD and bytes alone. Open MPI's handles are the addresses of
/// exported symbols and MPICH's are integers; either fits a native integer, so one signature serves both.
/// </summary>
internal sealed unsafe class MpiLibrary
{
    private const int ThreadFunneled = 1;
    private const int Tag = 0;
    private const int StatusWords = 8;

    private readonly nint library;
    private readonly nint world;
    private readonly nint bytes;
    private readonly int anySource;

    private MpiLibrary(nint library)
    {
        this.library = library;
        (world, bytes, anySource) = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out var openMpiWorld)
            ? (openMpiWorld, NativeLibrary.GetExport(library, "ompi_mpi_byte"), -1)
            : (0x44000000, 0x4c00010d, -2);
    }

    public int Rank => Count("MPI_Comm_rank");

    public int Size => Count("MPI_Comm_size");

    /// <summary>Starts the first library that is there. Only this thread may call it afterwards.</summary>
    public static MpiLibrary Start(IReadOnlyList<string> names)
    {
        var handle = names.Select(name => NativeLibrary.TryLoad(name, out var loaded) ? loaded : 0)
            .FirstOrDefault(loaded => loaded != 0);
        if (handle == 0)
        {
            throw new DllNotFoundException(
                $"started by an MPI launcher, but none of {string.Join(", ", names)} can be loaded. "
                + $"Set {Launcher.LibraryVariable} to the path of the MPI library.");
        }

        var mpi = new MpiLibrary(handle);
        var initialise = (delegate* unmanaged<void*, void*, int, int*, int>)mpi.Function("MPI_Init_thread");
        int provided;
        Check(initialise(null, null, ThreadFunneled, &provided));
        return mpi;
    }

    public void Finish() => Check(((delegate* unmanaged<int>)Function("MPI_Finalize"))());

    public void Send(int rank, ReadOnlySpan<byte> message)
    {
        var send = (delegate* unmanaged<byte*, int, nint, int, int, nint, int>)Function("MPI_Send");
        fixed (byte* start = message)
        {
            Check(send(start, message.Length, bytes, rank, Tag, world));
        }
    }

    /// <summary>A message from any rank, or null if none has come.</summary>
    public byte[]? TryReceive()
    {
        var probe = (delegate* unmanaged<int, int, nint, int*, long*, int>)Function("MPI_Iprobe");
        var measure = (delegate* unmanaged<long*, nint, int*, int>)Function("MPI_Get_count");
        var receive = (delegate* unmanaged<byte*, int, nint, int, int, nint, long*, int>)Function("MPI_Recv");
        var status = stackalloc long[StatusWords];
        int arrived, length;
        Check(probe(anySource, Tag, world, &arrived, status));
        if (arrived == 0)
        {
            return null;
        }

        Check(measure(status, bytes, &length));
        var message = new byte[length];
        fixed (byte* start = message)
        {
            Check(receive(start, length, bytes, Source(status), Tag, world, status));
        }

        return message;
    }

    /// <summary>Every rank's value, in the order of the ranks.</summary>
    public T[] Gather<T>(T value)
        where T : unmanaged
    {
        var gather = (delegate* unmanaged<void*, int, nint, void*, int, nint, nint, int>)Function("MPI_Allgather");
        var values = new T[Size];
        fixed (T* start = values)
        {
            Check(gather(&value, sizeof(T), bytes, start, sizeof(T), bytes, world));
        }

        return values;
    }

    private static void Check(int code)
    {
        if (code != 0)
        {
            throw new IOException($"MPI failed with error {code}.");
        }
    }

    // MPI_SOURCE is the first integer of Open MPI's status, and the third of MPICH's.
    private int Source(long* status) => ((int*)status)[anySource == -1 ? 0 : 2];

    private int Count(string function)
    {
        int count;
        Check(((delegate* unmanaged<nint, int*, int>)Function(function))(world, &count));
        return count;
    }

    private nint Function(string name) => NativeLibrary.GetExport(library, name);
}
