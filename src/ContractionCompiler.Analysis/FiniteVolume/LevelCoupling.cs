namespace ContractionCompiler.Analysis;

/// <summary>How a level couples to a current through each of an amplitude's sources.</summary>
internal sealed record LevelCoupling(
    double S, TMatrix Amplitude, IReadOnlyList<(FormFactorSource Source, double Weight)> Terms)
{
    public static LevelCoupling Of(
        QuantisationCondition condition, TMatrix amplitude, Root root, CurrentComponent component)
    {
        var terms =
            from weight in CurrentWeights.Of(condition, amplitude, root, component)
            from source in amplitude.Amplitude.Sources
            where (source.Channel, source.L) == (weight.Channel, weight.L)
            select (source, weight.Weight);
        return new(root.S, amplitude, [.. terms]);
    }

    /// <summary>L³ |⟨0|j|n⟩|², with these values for some of the sources' parameters.</summary>
    public double Overlap(IReadOnlyList<FreeParameter> free, double[] values)
    {
        var point = new FormulaPoint(Amplitude.With(free, values).Values, S);
        return Math.Pow(Terms.Sum(term => term.Weight * term.Source.Formula(point).Real.Value), 2);
    }
}
