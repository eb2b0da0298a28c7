using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>Takes meson fields that were built earlier in place of building them.</summary>
internal sealed class FieldImport(ContractionProgram program, IMesonFieldSource source, CancellationToken cancellation)
{
    private Complex[] whole = [];

    /// <summary>One field as read, and one as stored.</summary>
    public long Bytes => 2L * Matrix.ElementBytes
        * program.Fields.Select(one => (long)source.Modes(one.W) * source.Modes(one.V)).DefaultIfEmpty().Max();

    /// <summary>A mode is live on a slice if its row is not zero in some field.</summary>
    public FoundDilution FindDilution(string propagator)
    {
        var live = Enumerable.Range(0, source.TimeExtent).Select(_ => new int[source.Modes(propagator)]).ToArray();
        foreach (var field in program.Fields.Where(field => field.W == propagator))
        {
            var columns = source.Modes(field.V);
            foreach (var time in Enumerable.Range(0, live.Length).Where(time => live[time].Contains(0)))
            {
                var values = Read(field, time);
                for (var mode = 0; mode < live[time].Length; mode++)
                {
                    var isLive = values.Slice(mode * columns, columns).ContainsAnyExcept(Complex.Zero);
                    live[time][mode] |= isLive ? DilutionScan.AllComponents : 0;
                }
            }
        }

        return new($"The meson fields of '{propagator}'", live, source.LowModes(propagator), source.Hits(propagator));
    }

    /// <summary>Goes field by field, as files of meson fields are laid out.</summary>
    public void Fill(Job job, LeafStore store, Action<double> progress)
    {
        var stored = new Complex[Bytes / 2 / Matrix.ElementBytes];
        var fields = job.Plan.Data.OfType<FieldData>().ToList();
        foreach (var (n, data) in fields.Index())
        {
            foreach (var key in data.Keys.OrderBy(key => key.Time))
            {
                var values = stored.AsSpan(0, (int)(data.BytesOf(key) / Matrix.ElementBytes));
                Combine(data.Field, key.Time, data.Rows[key.Time].Modes, values);
                store.Write(data, key, 0, values);
            }

            progress((n + 1.0) / fields.Count);
        }
    }

    private void Combine(StoredField field, int time, int[] modes, Span<Complex> stored)
    {
        var columns = source.Modes(field.V);
        stored.Clear();
        foreach (var (weight, part) in field.Parts)
        {
            var values = Read(part, time);
            for (var row = 0; row < modes.Length; row++)
            {
                for (var column = 0; column < columns; column++)
                {
                    stored[row * columns + column] += weight * values[modes[row] * columns + column];
                }
            }
        }
    }

    private Span<Complex> Read(MesonField field, int time)
    {
        cancellation.ThrowIfCancellationRequested();
        var count = checked(source.Modes(field.W) * source.Modes(field.V));
        if (whole.Length < count)
        {
            whole = new Complex[count];
        }

        source.Read(field, time, whole.AsSpan(0, count));
        return whole.AsSpan(0, count);
    }
}
