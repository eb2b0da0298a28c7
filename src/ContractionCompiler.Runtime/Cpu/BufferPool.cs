using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Reuses freed matrices' memory, since a fresh page costs more than the arithmetic on it. It never holds more, in use
/// and spare together, than was in use at some one time. Any thread may use it.
/// </summary>
internal sealed class BufferPool : IDisposable
{
    private readonly Dictionary<long, Stack<NativeBuffer>> spare = [];
    private long inUse;
    private long held;
    private long mostInUse;

    public NativeBuffer Take(long bytes)
    {
        lock (spare)
        {
            inUse += bytes;
            mostInUse = Math.Max(mostInUse, inUse);
            if (spare.TryGetValue(bytes, out var same) && same.TryPop(out var buffer))
            {
                return buffer;
            }

            held += bytes;
            Shrink(mostInUse);
            return new NativeBuffer(bytes);
        }
    }

    public void Return(NativeBuffer buffer)
    {
        lock (spare)
        {
            inUse -= buffer.Bytes;
            spare.GetOrAdd(buffer.Bytes, _ => []).Push(buffer);
        }
    }

    public void Dispose() => Shrink(-1);

    private void Shrink(long limit)
    {
        foreach (var buffers in spare.Values)
        {
            while (held > limit && buffers.TryPop(out var buffer))
            {
                held -= buffer.Bytes;
                buffer.Dispose();
            }
        }
    }
}
