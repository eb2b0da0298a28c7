using System.Buffers;
using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>
/// The matrices that the diagrams start from, where they are read: in the back end's memory as far as they fit, and
/// then on disk. Several threads may write different parts at once, and what the plan does not read is dropped.
/// </summary>
internal sealed class LeafStore : IDisposable
{
    private readonly List<Batch> batches = [];
    private readonly Dictionary<(LeafData, LeafKey), Matrix> resident = [];
    private readonly Dictionary<(LeafData, LeafKey), long> spilled = [];
    private readonly ScratchFile? scratch;

    public LeafStore(Job job, IAlgebra algebra, MemoryPlan plan)
    {
        scratch = plan.ScratchBytes > 0 ? new ScratchFile(job.Options.ScratchFolder, plan.ScratchBytes) : null;
        long offset = 0;
        foreach (var data in job.Plan.Data)
        {
            if (plan.Resident.Contains(data))
            {
                Keep(data, algebra);
                continue;
            }

            foreach (var key in data.Keys)
            {
                spilled[(data, key)] = offset;
                offset += data.BytesOf(key);
            }
        }
    }

    public Matrix? Resident(LeafData data, LeafKey key) => resident.GetValueOrDefault((data, key));

    /// <summary>Takes whole rows.</summary>
    public void Write(LeafData data, LeafKey key, int firstRow, ReadOnlySpan<Complex> values) =>
        WriteFrom(data, key, (long)firstRow * data.Columns[key.Time].Count, values);

    /// <summary>Takes some consecutive columns of one row.</summary>
    public void Write(LeafData data, LeafKey key, int row, int firstColumn, ReadOnlySpan<Complex> values) =>
        WriteFrom(data, key, (long)row * data.Columns[key.Time].Count + firstColumn, values);

    public Batch Get(Leaf leaf, List<Moment> moments, IAlgebra algebra)
    {
        var (data, keys) = (leaf.Data, moments.ConvertAll(leaf.KeyAt));
        if (resident.ContainsKey((data, keys[0])))
        {
            return new([.. keys.Select(key => Part(leaf, key))]);
        }

        var batch = algebra.Allocate(
            keys.ConvertAll(key => leaf.StoredRows[key.Time]), keys.ConvertAll(key => data.Columns[key.Time]));
        return batch.HandTo(_ =>
        {
            foreach (var (key, matrix) in keys.Zip(batch.Matrices))
            {
                var skipped = (long)FirstRow(leaf, key) * matrix.Columns.Count * Matrix.ElementBytes;
                Reload(spilled[(data, key)] + skipped, matrix);
            }

            return batch;
        });
    }

    public void Dispose()
    {
        batches.ForEach(batch => batch.Dispose());
        scratch?.Dispose();
    }

    private static int FirstRow(Leaf leaf, LeafKey key) =>
        leaf.StoredRows[key.Time].Modes is [var first, ..] ? leaf.Data.Rows[key.Time].PlaceOf(first) : 0;

    private Matrix Part(Leaf leaf, LeafKey key) =>
        resident[(leaf.Data, key)].Block(
            FirstRow(leaf, key), leaf.StoredRows[key.Time], 0, leaf.Data.Columns[key.Time]);

    private void Keep(LeafData data, IAlgebra algebra)
    {
        var times = data.Keys.Select(key => key.Time).ToList();
        batches.Add(
            algebra.Allocate(times.ConvertAll(time => data.Rows[time]), times.ConvertAll(time => data.Columns[time])));
        foreach (var (key, matrix) in data.Keys.Zip(batches[^1].Matrices))
        {
            resident[(data, key)] = matrix;
        }
    }

    private void WriteFrom(LeafData data, LeafKey key, long element, ReadOnlySpan<Complex> values)
    {
        if (Resident(data, key) is { } matrix)
        {
            matrix.Write(element, values);
        }
        else if (spilled.TryGetValue((data, key), out var offset))
        {
            scratch!.Write(offset + element * Matrix.ElementBytes, values);
        }
    }

    private void Reload(long offset, Matrix matrix)
    {
        const int ElementsPerRead = 1 << 14;
        var buffer = ArrayPool<Complex>.Shared.Rent(ElementsPerRead);
        for (long element = 0; element < matrix.Elements; element += ElementsPerRead)
        {
            var values = buffer.AsSpan(0, (int)Math.Min(ElementsPerRead, matrix.Elements - element));
            scratch!.Read(offset + element * Matrix.ElementBytes, values);
            matrix.Write(element, values);
        }

        ArrayPool<Complex>.Shared.Return(buffer);
    }
}
