using System.Buffers;
using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>The meson fields of all slices: in the back end's memory as far as they fit, and then on disk.</summary>
internal sealed class FieldStore : IFieldTarget, IDisposable
{
    private readonly Job job;
    private readonly IBackend backend;
    private readonly Action<double> progress;
    private readonly Dictionary<StoredField, Batch> resident = [];
    private readonly Dictionary<(StoredField, int), long> spilled = [];
    private readonly ScratchFile? scratch;

    public FieldStore(Job job, IBackend backend, MemoryPlan plan, Action<double> progress)
    {
        (this.job, this.backend, this.progress) = (job, backend, progress);
        scratch = plan.ScratchBytes > 0 ? new ScratchFile(job.Options.ScratchFolder, plan.ScratchBytes) : null;
        var times = new Block(0, job.TimeExtent).Indices();
        foreach (var field in job.Fields.Take(plan.ResidentFields))
        {
            resident[field] = Allocate(field, times, _ => { });
        }

        long offset = 0;
        foreach (var field in job.Fields.Skip(plan.ResidentFields))
        {
            foreach (var time in times)
            {
                spilled[(field, time)] = offset;
                offset += job.Bytes(field, time);
            }
        }
    }

    public Matrix? Resident(StoredField field, int time) => resident.GetValueOrDefault(field)?.Matrices[time];

    public void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values)
    {
        if (Resident(field, time) is { } matrix)
        {
            matrix.Write(firstRow, values);
        }
        else
        {
            scratch?.Write(Offset(field, time, firstRow), values);
        }
    }

    public void EndSlice(int time) => progress((time + 1.0) / job.TimeExtent);

    public Batch Get(StoredField field, int[] times) => resident.TryGetValue(field, out var whole)
        ? whole.Borrow(times)
        : Allocate(field, times, matrices =>
            WorkQueue.Run(times.Length, job.Options, (n, _) => Reload(field, times[n], matrices[n])));

    public void Dispose()
    {
        foreach (var batch in resident.Values)
        {
            batch.Dispose();
        }

        scratch?.Dispose();
    }

    private Batch Allocate(StoredField field, int[] times, Action<Matrix[]> fill) =>
        Batch.Create(backend, times.Select(time => job.Rows(field, time)), job.Columns(field), fill);

    private long Offset(StoredField field, int time, int row) =>
        spilled[(field, time)] + (long)row * job.Columns(field) * Matrix.ElementBytes;

    private void Reload(StoredField field, int time, Matrix matrix)
    {
        const int ElementsPerRead = 1 << 14;
        var rowsPerRead = Math.Max(1, ElementsPerRead / matrix.Columns);
        var buffer = ArrayPool<Complex>.Shared.Rent(rowsPerRead * matrix.Columns);
        foreach (var rows in Block.Split(matrix.Rows.Count, rowsPerRead))
        {
            var values = buffer.AsSpan(0, rows.Count * matrix.Columns);
            scratch?.Read(Offset(field, time, rows.Start), values);
            matrix.Write(rows.Start, values);
        }

        ArrayPool<Complex>.Shared.Return(buffer);
    }
}
