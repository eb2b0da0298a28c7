using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>A buffer that serves one launch after another, and grows when it must.</summary>
internal sealed class ReusedBuffer(IDevice device) : IDisposable
{
    private IDeviceBuffer? buffer;

    public IDeviceBuffer AtLeast(long bytes)
    {
        if (buffer is null || buffer.Bytes < bytes)
        {
            Dispose();
            buffer = device.Allocate(Math.Max(bytes, Matrix.ElementBytes));
        }

        return buffer;
    }

    public IDeviceBuffer Holding<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var holder = AtLeast((long)values.Length * Unsafe.SizeOf<T>());
        holder.Write(0, values);
        return holder;
    }

    public void Dispose()
    {
        buffer?.Dispose();
        buffer = null;
    }
}
