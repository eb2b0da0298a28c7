using System.Buffers;
using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>
/// The meson fields, on the slices where they are read: in the back end's memory as far as they fit, and then on disk.
/// </summary>
internal sealed class FieldStore : IFieldTarget, IDisposable
{
    private readonly Job job;
    private readonly Action<double> progress;
    private readonly List<Batch> batches = [];
    private readonly Dictionary<StoredField, Matrix?[]> resident = [];
    private readonly Dictionary<(StoredField, int), long> spilled = [];
    private readonly ScratchFile? scratch;

    public FieldStore(Job job, IAlgebra algebra, MemoryPlan plan, Action<double> progress)
    {
        (this.job, this.progress) = (job, progress);
        scratch = plan.ScratchBytes > 0 ? new ScratchFile(job.Options.ScratchFolder, plan.ScratchBytes) : null;
        long offset = 0;
        foreach (var field in job.Fields)
        {
            var times = job.Plan.SlicesOf(field);
            if (plan.Resident.Contains(field))
            {
                Keep(field, times, algebra);
                continue;
            }

            foreach (var time in times)
            {
                spilled[(field, time)] = offset;
                offset += job.Bytes(field, time);
            }
        }
    }

    public Matrix? Resident(StoredField field, int time) => resident.GetValueOrDefault(field)?[time];

    public void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values)
    {
        if (Resident(field, time) is { } matrix)
        {
            matrix.Write(firstRow, values);
        }
        else if (spilled.ContainsKey((field, time)))
        {
            scratch!.Write(Offset(field, time, firstRow), values);
        }
    }

    public void EndSlice(int time) => progress((time + 1.0) / job.TimeExtent);

    public Batch Get(Leaf leaf, List<int> times, IAlgebra algebra)
    {
        if (resident.TryGetValue(leaf.Field, out var whole))
        {
            return new([.. times.Select(time => whole[time]!.Part(FirstRow(leaf, time), leaf.Rows[time]))]);
        }

        var batch = algebra.Allocate(times.ConvertAll(time => leaf.Rows[time]), times.ConvertAll(_ => leaf.Columns));
        return batch.HandTo(_ =>
        {
            foreach (var (time, matrix) in times.Zip(batch.Matrices))
            {
                Reload(leaf.Field, time, FirstRow(leaf, time), matrix);
            }

            return batch;
        });
    }

    public void Dispose()
    {
        batches.ForEach(batch => batch.Dispose());
        scratch?.Dispose();
    }

    private void Keep(StoredField field, int[] times, IAlgebra algebra)
    {
        ModeSet[] rows = Array.ConvertAll(times, time => job.Rows(field, time));
        batches.Add(algebra.Allocate(rows, Array.ConvertAll(times, _ => job.Propagators[field.V].Space.All)));
        resident[field] = new Matrix?[job.TimeExtent];
        foreach (var (time, matrix) in times.Zip(batches[^1].Matrices))
        {
            resident[field][time] = matrix;
        }
    }

    private int FirstRow(Leaf leaf, int time) =>
        leaf.Rows[time].Modes is [var first, ..] ? job.Rows(leaf.Field, time).PlaceOf(first) : 0;

    private long Offset(StoredField field, int time, int row) =>
        spilled[(field, time)] + (long)row * job.Columns(field) * Matrix.ElementBytes;

    private void Reload(StoredField field, int time, int firstRow, Matrix matrix)
    {
        const int ElementsPerRead = 1 << 14;
        var columns = matrix.Columns.Count;
        var rowsPerRead = Math.Max(1, ElementsPerRead / columns);
        var buffer = ArrayPool<Complex>.Shared.Rent(rowsPerRead * columns);
        foreach (var rows in Block.Split(matrix.Rows.Count, rowsPerRead))
        {
            var values = buffer.AsSpan(0, rows.Count * columns);
            scratch!.Read(Offset(field, time, firstRow + rows.Start), values);
            matrix.Write(rows.Start, values);
        }

        ArrayPool<Complex>.Shared.Return(buffer);
    }
}
