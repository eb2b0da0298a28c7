using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// The chunks of a job, in order. Finding a slice's Hermitian block reads the slice, so that is put off until just
/// before it is packed, when the file's pages are still in memory for the second reading.
/// </summary>
/// <param name="job">The job.</param>
/// <param name="blockings">Its kernels.</param>
/// <param name="vectors">Its vectors.</param>
/// <param name="buffer">Where a chunk is packed, given its number.</param>
internal sealed class ChunkQueue(
    FieldJob job, FieldBlocking[] blockings, IReadOnlyDictionary<string, IVectorSource> vectors, Func<int, nint> buffer)
{
    private readonly Queue<PackedChunk> waiting = [];
    private int slices;
    private int chunks;

    /// <summary>The next chunk, unless it is of a later slice than the given one.</summary>
    public PackedChunk? Peek(int lastTime)
    {
        while (waiting.Count == 0 && slices <= lastTime && slices < job.TimeExtent)
        {
            AddSlice(slices++);
        }

        return waiting.TryPeek(out var chunk) && chunk.Time <= lastTime ? chunk : null;
    }

    /// <summary>The same, and removes it.</summary>
    public PackedChunk? Take(int lastTime) => Peek(lastTime) is null ? null : waiting.Dequeue();

    private void AddSlice(int time)
    {
        foreach (var blocking in blockings.Where(each => job.Builds(each.Kernel, time)))
        {
            var modes = SliceModes.Find(job, blocking, vectors[blocking.Kernel.W], time);
            foreach (var pass in FieldPass.Of(blocking, modes))
            {
                foreach (var planes in blocking.Chunks)
                {
                    waiting.Enqueue(new PackedChunk(pass, planes, buffer(chunks++)));
                }
            }
        }
    }
}
