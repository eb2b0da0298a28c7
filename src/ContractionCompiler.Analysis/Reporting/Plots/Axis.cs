namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A labelled range, with ticks at round numbers unless it is given its own.</summary>
internal sealed record Axis(string Label, double Low, double High)
{
    private const int UsualTicks = 6;
    private const double Padding = 0.07;

    public bool IsLogarithmic { get; private init; }

    public IReadOnlyList<(double At, string Text)> Ticks
    {
        get => field ?? (IsLogarithmic ? PowerTicks() : RoundTicks());
        init;
    }

    /// <summary>Whether ticks fall on whole numbers only, as for time slices.</summary>
    public bool IsWhole { get; init; }

    /// <summary>A range that holds some values with a margin.</summary>
    public static Axis Around(string label, IEnumerable<double> values, double margin = Padding)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty(0).ToList();
        var (low, high) = (finite.Min(), finite.Max());
        var span = high - low > 1e-6 * Math.Abs(high) ? high - low : Math.Abs(high) > 0 ? Math.Abs(high) : 1;
        return new Axis(label, low - margin * span, high + margin * span);
    }

    public static Axis Logarithmic(string label, IEnumerable<double> values)
    {
        var powers = Around(label, values.Select(Math.Log10));
        return new Axis(label, Math.Pow(10, powers.Low - 0.3), Math.Pow(10, powers.High + 0.3)) { IsLogarithmic = true };
    }

    /// <summary>The values one error either side of an estimate.</summary>
    public static double[] Span(Estimate estimate) => [estimate.Value - estimate.Error, estimate.Value + estimate.Error];

    /// <summary>Where a value lies, from 0 at the low end to 1 at the high end. Far values are brought near.</summary>
    public double Fraction(double value) => Math.Clamp(
        !IsLogarithmic ? (value - Low) / (High - Low) : value > 0 ? Math.Log(value / Low) / Math.Log(High / Low) : -1, -1, 2);

    private static string Power(int exponent) => exponent is >= -1 and <= 2
        ? Invariant($"{Math.Pow(10, exponent)}")
        : "10" + string.Concat(Invariant($"{exponent}").Select(c => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".IndexOf(c)]));

    private List<(double At, string Text)> RoundTicks()
    {
        var rough = Math.Max((High - Low) / UsualTicks, IsWhole ? 1 : 0);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = decade * ((double[])[1, 2, 5, 10]).First(multiple => multiple * decade >= 0.85 * rough);
        var decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        return [.. Enumerable.Range(0, 2 * UsualTicks)
            .Select(i => (Math.Ceiling(Low / step) + i) * step + 0.0)
            .TakeWhile(at => at <= High)
            .Select(at => (at, (decimals > 5 ? Invariant($"{at:G4}") : Notation.Fixed(at, decimals)).Replace('-', '−')))];
    }

    private List<(double At, string Text)> PowerTicks()
    {
        var (first, last) = ((int)Math.Ceiling(Math.Log10(Low)), (int)Math.Floor(Math.Log10(High)));
        var decades = Enumerable.Range(first, last - first + 1).Where(power => power % (1 + (last - first) / UsualTicks) == 0);
        var threes = Enumerable.Range(first - 1, last - first < 2 ? last - first + 2 : 0)
            .Select(power => (At: 3 * Math.Pow(10, power), Text: power is >= -1 and <= 2 ? Invariant($"{3 * Math.Pow(10, power):G3}") : $"3·{Power(power)}"))
            .Where(tick => tick.At > Low && tick.At < High);
        return [.. decades.Select(power => (Math.Pow(10, power), Power(power))), .. threes];
    }
}
