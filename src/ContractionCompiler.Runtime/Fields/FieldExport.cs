using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>Hands each slice's fields to a sink, with their zero rows put back.</summary>
internal sealed class FieldExport(FieldJob job, IMesonFieldSink sink) : IFieldTarget
{
    private readonly Dictionary<StoredField, Complex[]> slice =
        job.Fields.ToDictionary(field => field, field => new Complex[Elements(job, field)]);

    public static long Bytes(FieldJob job) => job.Fields.Sum(field => Elements(job, field)) * Matrix.ElementBytes;

    public void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values)
    {
        var (modes, columns) = (job.Rows(field, time).Modes, job.Columns(field));
        for (var row = 0; row < values.Length / columns; row++)
        {
            values.Slice(row * columns, columns).CopyTo(slice[field].AsSpan(modes[firstRow + row] * columns));
        }
    }

    public void EndSlice(int time)
    {
        foreach (var (field, values) in slice)
        {
            sink.Write(field.Parts.Single().Field, time, values);
            Array.Clear(values);
        }

        job.Options.Progress?.Invoke((time + 1.0) / job.TimeExtent);
    }

    private static long Elements(FieldJob job, StoredField field) =>
        (long)job.Propagators[field.W].Modes * job.Columns(field);
}
