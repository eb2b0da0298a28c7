using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>Some rows of a matrix.</summary>
public readonly record struct RowList
{
    // Where the table has, for each row, its start and the column that the other matrix has for it.
    private readonly int list;

    internal RowList(int list, int count) => (this.list, Count) = (list, count);

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    /// <summary>Where the n-th row starts in its page.</summary>
    public int Start(ArrayView<int> lists, int n) => lists[list + 2 * n];

    /// <summary>The column that the other matrix has for the n-th row.</summary>
    public int Column(ArrayView<int> lists, int n) => lists[list + 2 * n + 1];
}

/// <summary>The terms of tr[a b] with i among some rows of a, and j among some rows of b.</summary>
/// <param name="I">The rows of a.</param>
/// <param name="J">The rows of b.</param>
public readonly record struct TraceEntry(RowList I, RowList J);

/// <summary>Some sums, each split into parts. All first parts are stored first.</summary>
/// <param name="Parts">The parts of each sum.</param>
/// <param name="Sums">The number of sums.</param>
public readonly record struct TraceShape(int Parts, int Sums);

/// <summary>Sums over the threads of a group, always in the same order.</summary>
public static class GroupSum
{
    /// <summary>Writes the sum of every thread's share. Every thread must call it.</summary>
    public static void Put(ArrayView<DeviceComplex<double>> sums, int index, DeviceComplex<double> share)
    {
        var shared = SharedMemory.Allocate<DeviceComplex<double>>(Threads.PerGroup);
        shared[Threads.InGroup] = share;
        Group.Barrier();
        if (Threads.Y == 0)
        {
            shared[Threads.X] = Sum(shared, Threads.X, Threads.Side);
        }

        Group.Barrier();
        if (Threads.InGroup == 0)
        {
            sums[index] = Sum(shared, 0, 1);
        }
    }

    private static DeviceComplex<double> Sum(ArrayView<DeviceComplex<double>> shared, int first, int stride)
    {
        var sum = default(DeviceComplex<double>);
        for (var n = 0; n < Threads.Side; n++)
        {
            sum += shared[first + n * stride];
        }

        return sum;
    }
}
