using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>Buffers that are freed together.</summary>
internal sealed class BufferScope(IDevice device) : IDisposable
{
    private readonly List<IDeviceBuffer> buffers = [];

    public IDeviceBuffer Allocate(long bytes)
    {
        // No driver allocates nothing.
        buffers.Add(device.Allocate(Math.Max(bytes, Matrix.ElementBytes)));
        return buffers[^1];
    }

    public IDeviceBuffer Upload<T>(T[] values)
        where T : unmanaged
    {
        var buffer = Allocate((long)values.Length * Unsafe.SizeOf<T>());
        buffer.Write<T>(0, values);
        return buffer;
    }

    public void Dispose() => buffers.ForEach(buffer => buffer.Dispose());
}
