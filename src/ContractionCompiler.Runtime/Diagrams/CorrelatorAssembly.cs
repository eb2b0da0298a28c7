using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>Multiplies the loops of each diagram, averages over the source time and marks what is biased.</summary>
internal sealed class CorrelatorAssembly(Job job, IReadOnlyDictionary<QuarkLoop, Complex[,]> loops, Parameters parameters)
{
    private readonly int slices = job.TimeExtent;

    private readonly Dictionary<string, bool[]> noiseSpans =
        job.Propagators.ToDictionary(pair => pair.Key, pair => pair.Value.NoiseSpans());

    public IReadOnlyList<CorrelatorMatrix> Assemble()
    {
        var results = new List<CorrelatorMatrix>();
        foreach (var (name, operators, elements) in job.Program.Diagrams.Matrices)
        {
            var matrix = new CorrelatorMatrix(name, operators, slices);
            WorkQueue.Run(elements.Count, job.Options, (n, _) => Fill(matrix, elements[n]));
            results.Add(matrix);
        }

        return results;
    }

    private void Fill(CorrelatorMatrix matrix, DiagramSum element)
    {
        foreach (var (coefficient, names, factors) in element.Terms)
        {
            var weight = names.Aggregate(coefficient, (product, name) => product * parameters[name]) / slices;
            var tables = Array.ConvertAll(factors, factor =>
                (loops[factor.Loop], job.Wrap(factor.SinkShift), job.Wrap(factor.SourceShift)));
            for (var t = 0; t < slices; t++)
            {
                matrix[element.Sink, element.Source, t] += weight * SumOverSourceTimes(tables, t);
            }
        }

        for (var t = 0; t < slices; t++)
        {
            if (!Complex.IsFinite(matrix[element.Sink, element.Source, t]))
            {
                throw new InputException(
                    $"The correlator '{matrix.Name}' is not finite: the input holds NaN, or numbers too large to multiply.");
            }

            if (element.LinePairs.Exists(pair => noiseSpans[pair.Propagator][job.Wrap(pair.Offset + (pair.Across ? t : 0))]))
            {
                matrix.MarkBiased(element.Sink, element.Source, t);
            }
        }
    }

    private Complex SumOverSourceTimes((Complex[,] Values, int SinkShift, int SourceShift)[] tables, int t)
    {
        var sum = Complex.Zero;
        for (var t0 = 0; t0 < slices; t0++)
        {
            var product = Complex.One;
            foreach (var (values, sinkShift, sourceShift) in tables)
            {
                product *= values[(t0 + t + sinkShift) % slices, (t0 + sourceShift) % slices];
            }

            sum += product;
        }

        return sum;
    }
}
