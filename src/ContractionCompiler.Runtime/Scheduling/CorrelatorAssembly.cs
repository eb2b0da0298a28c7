using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>Multiplies the loops of each diagram, and averages over the source slices.</summary>
internal sealed class CorrelatorAssembly(Job job, LoopValues values, Parameters parameters)
{
    private readonly DiagramPlan plan = job.Plan;

    public IReadOnlyList<CorrelatorMatrix> Assemble()
    {
        var results = job.Program.Diagrams.Matrices.ToDictionary(matrix => matrix, Empty);
        var (elements, noise) = (job.Elements, new SharedNoise(job));
        WorkQueue.Run(elements.Count, job.Options, (n, _) =>
        {
            Fill(results[elements[n].Matrix], elements[n]);
            noise.Mark(results[elements[n].Matrix], elements[n]);
        });
        return [.. results.Values];
    }

    private static Span<double> Parts(Complex[] values) => MemoryMarshal.Cast<Complex, double>(values.AsSpan());

    private CorrelatorMatrix Empty(OperatorMatrix matrix)
    {
        var (sinks, sources) = (matrix.Sinks.ConvertAll(row => row.Name), matrix.Sources.ConvertAll(row => row.Name));
        return new(matrix.Name, sinks, sources, plan.Extent) { Period = plan.Extent };
    }

    private void Fill(CorrelatorMatrix matrix, Element element)
    {
        var (table, extent) = (Sum(element), plan.Extent);
        for (var t = 0; t < extent; t++)
        {
            // A vacuum value has no source, so every slice can give it.
            var terms = element.Matrix.IsVacuum
                ? table[..extent]
                : [.. plan.Sources.Select((t0, place) => table[place * extent + (t0 + t) % extent])];
            var mean = terms.Aggregate(Complex.Add) / terms.Length;
            matrix[element.Row, element.Column, t] = Complex.IsFinite(mean) ? mean : throw new InputException(
                $"The correlator '{matrix.Name}' is not finite: the input holds NaN, or numbers too large.");
        }
    }

    /// <summary>An element for each source slice and sink time.</summary>
    private Complex[] Sum(Element element)
    {
        var size = plan.Sources.Length * plan.Extent;
        var (sum, joined, diagram) = (new Complex[size], new Complex[size], new Complex[size]);
        foreach (var (weight, sink, source, networks) in plan.Expansion.Of(element))
        {
            job.Options.Cancellation.ThrowIfCancellationRequested();
            var factor = weight * Factor(sink) * Factor(source);
            Array.Clear(joined);
            foreach (var network in networks)
            {
                Array.Fill(diagram, factor * network.Coefficient);
                foreach (var chains in network.Loops)
                {
                    values.MultiplyInto(diagram, plan.Loops.Joining(chains, sink, source));
                }

                TensorPrimitives.Add(Parts(joined), Parts(diagram), Parts(joined));
            }

            MultiplyByClosed(joined, sink, End.Sink);
            MultiplyByClosed(joined, source, End.Source);
            TensorPrimitives.Add(Parts(sum), Parts(joined), Parts(sum));
        }

        return sum;
    }

    private void MultiplyByClosed(Complex[] table, EndTerm term, End end)
    {
        foreach (var loop in term.Loops)
        {
            values.MultiplyInto(table, plan.Loops.Closed(loop, end));
        }
    }

    private Complex Factor(EndTerm term)
    {
        var factor = term.Coefficient;
        foreach (var power in term.Parameters)
        {
            factor *= power.Value(parameters);
        }

        return factor;
    }
}
