namespace ContractionCompiler.Analysis;

/// <summary>
/// Common columns for the estimates of independent ensembles, and for some uncertain inputs. Each ensemble varies in
/// columns of its own, by small steps that keep its covariance exactly. A lone ensemble keeps its samples.
/// </summary>
internal sealed class JoinedResampling
{
    private readonly IReadOnlyList<Resampling> parts;

    public JoinedResampling(IReadOnlyList<Resampling> parts, IReadOnlyList<UncertainInput> inputs)
    {
        this.parts = parts;
        var kind = parts is [var only] ? only.Kind : ResamplingKind.Linear;
        Whole = new(kind, parts.Sum(part => part.Samples), parts.Min(part => part.Measurements))
        {
            Shrinkage = parts[0].Shrinkage,
            Inputs = inputs,
        };
    }

    public Resampling Whole { get; }

    /// <summary>An estimate of one of the parts, in the common columns.</summary>
    public Estimate Lift(Estimate estimate)
    {
        if (parts.Count == 1)
        {
            return Whole.Estimate(k => estimate[Whole.IsSample(k) ? k : 0]);
        }

        var first = 1 + parts.TakeWhile(part => part != estimate.Resampling).Sum(part => part.Samples);
        var step = 1 / Math.Sqrt(Whole.VarianceFactor);
        return Whole.Estimate(k => estimate.Value + step * estimate.Deviations.ElementAtOrDefault(k - first));
    }
}
