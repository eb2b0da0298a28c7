using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu.Devices;

/// <summary>The groups of a launch, along each axis of its grid.</summary>
internal readonly record struct Groups(int X, int Y = 1, int Z = 1)
{
    /// <summary>The most that CUDA allows along y or z.</summary>
    public const int MostLayers = ushort.MaxValue;

    /// <summary>The groups that give each of so many elements a thread.</summary>
    public static int Covering(int elements) => Block.Covering(elements, Threads.PerGroup);
}

/// <summary>All that differs between CUDA and OpenCL. Work is done in the order in which it is asked for.</summary>
internal interface IDevice
{
    string Name { get; }

    /// <summary>The bytes that are there to be allocated.</summary>
    long Memory { get; }

    long LargestAllocation { get; }

    IDeviceBuffer Allocate(long bytes);

    /// <summary>Starts a kernel whose parameters are a view of each buffer, and then a shape.</summary>
    void Launch<TShape>(Delegate kernel, Groups groups, IDeviceBuffer[] buffers, TShape shape)
        where TShape : unmanaged;

    /// <summary>Waits for every kernel.</summary>
    void Finish();
}

/// <summary>Memory on a device. A copy, which any thread may ask for, is complete when it returns.</summary>
internal interface IDeviceBuffer : IDisposable
{
    long Bytes { get; }

    void WriteBytes(long offset, ReadOnlySpan<byte> bytes);

    void ReadBytes(long offset, Span<byte> bytes);
}

internal static unsafe class DeviceBuffers
{
    public static void Write<T>(this IDeviceBuffer buffer, long first, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        if (!values.IsEmpty)
        {
            buffer.WriteBytes(first * sizeof(T), MemoryMarshal.AsBytes(values));
        }
    }

    public static void Read<T>(this IDeviceBuffer buffer, long first, Span<T> values)
        where T : unmanaged
    {
        if (!values.IsEmpty)
        {
            buffer.ReadBytes(first * sizeof(T), MemoryMarshal.AsBytes(values));
        }
    }

    public static Exception OutOfMemory(this IDevice device, Exception? cause = null) =>
        new InsufficientMemoryException(
            $"{device.Name} ran out of memory. If other programs use it too, give the job less with --memory.", cause);
}
