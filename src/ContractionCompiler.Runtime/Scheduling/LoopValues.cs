using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>The value of every loop, at each sink time and source slice. Threads may fill different times.</summary>
internal sealed class LoopValues(DiagramPlan plan)
{
    private readonly int[] placeOfSource =
        [.. Enumerable.Range(0, plan.Extent).Select(t => Array.IndexOf(plan.Sources, t))];

    private readonly Complex[] values = plan.Values <= Array.MaxLength
        ? new Complex[plan.Values]
        : throw new InputException($"The quark loops of this job have {plan.Values:N0} values, and the most is "
            + $"{Array.MaxLength:N0}. Use fewer source slices or operators.");

    public void Put(int loop, Moment moment, Complex value)
    {
        var (start, sinkStride, sourceStride) = plan.Addresses[loop];
        values[start + moment.Sink * sinkStride + placeOfSource[moment.Source] * sourceStride] = value;
    }

    /// <summary>Multiplies a table over source slices and sink times, the latter fastest, by a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyInto(Span<Complex> table, ShiftedLoop loop)
    {
        var (start, sinkStride, sourceStride) = plan.Addresses[loop.Loop];
        var (extent, sources) = (plan.Extent, plan.Sources.Length);
        var (firstSink, source) =
            ((loop.SinkShift % extent + extent) % extent, (loop.SourceShift % sources + sources) % sources);
        for (; !table.IsEmpty; table = table[extent..], source = source + 1 == sources ? 0 : source + 1)
        {
            var row = values.AsSpan((int)start + source * sourceStride);
            for (int t = 0, sink = firstSink; t < extent; t++, sink = sink + 1 == extent ? 0 : sink + 1)
            {
                table[t] *= row[sink * sinkStride];
            }
        }
    }
}
