using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>Multiplies the loops of each diagram, averages over the source time and marks what is biased.</summary>
internal sealed class CorrelatorAssembly(
    Job job, IReadOnlyDictionary<QuarkLoop, Complex[,]> loops, Parameters parameters)
{
    private readonly int slices = job.TimeExtent;

    private readonly Dictionary<string, bool[]> noiseSpans =
        job.Propagators.ToDictionary(pair => pair.Key, pair => pair.Value.NoiseSpans());

    public IReadOnlyList<CorrelatorMatrix> Assemble()
    {
        var results = new List<CorrelatorMatrix>();
        foreach (var (name, sinks, sources, elements) in job.Program.Diagrams.Matrices)
        {
            var matrix = new CorrelatorMatrix(name, sinks, sources, slices) { Period = slices };
            WorkQueue.Run(elements.Count, job.Options, (n, _) => Fill(matrix, elements[n]));
            results.Add(matrix);
        }

        return results;
    }

    private void Fill(CorrelatorMatrix matrix, DiagramSum element)
    {
        var sums = new Complex[slices];
        foreach (var (coefficient, names, factors) in element.Terms)
        {
            var weight = names.Aggregate(
                coefficient / slices, (product, name) => product * ParameterFactor.Value(name, parameters));
            AddDiagram(sums, weight, Array.ConvertAll(factors, factor => (loops[factor.Loop], factor with
            {
                SinkShift = job.Wrap(factor.SinkShift),
                SourceShift = job.Wrap(factor.SourceShift),
            })));
        }

        for (var t = 0; t < slices; t++)
        {
            matrix[element.Sink, element.Source, t] = Complex.IsFinite(sums[t]) ? sums[t] : throw new InputException(
                $"The correlator '{matrix.Name}' is not finite: the input holds NaN, or numbers too large.");
            if (element.LinePairs.Exists(pair => SharesNoise(pair.Propagator, pair.Offset + (pair.Across ? t : 0))))
            {
                matrix.MarkBiased(element.Sink, element.Source, t);
            }
        }
    }

    private bool SharesNoise(string propagator, int distance) => noiseSpans[propagator][job.Wrap(distance)];

    private void AddDiagram(Complex[] sums, Complex weight, (Complex[,] Values, ShiftedLoop At)[] tables)
    {
        for (var t = 0; t < slices; t++)
        {
            for (var t0 = 0; t0 < slices; t0++)
            {
                var product = weight;
                foreach (var (values, at) in tables)
                {
                    var (sink, source) = ((t0 + t + at.SinkShift) % slices, (t0 + at.SourceShift) % slices);
                    product *= at.IsMirrored ? values[source, sink] : values[sink, source];
                }

                sums[t] += product;
            }
        }
    }
}
