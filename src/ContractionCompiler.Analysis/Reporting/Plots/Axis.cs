namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A labelled range, with ticks at round numbers unless it is given its own.</summary>
internal sealed record Axis(string Label, double Low, double High)
{
    private const int UsualTicks = 6;
    private const double Margin = 0.07;

    public bool IsLogarithmic { get; private init; }

    public IReadOnlyList<(double At, string Text)> Ticks
    {
        get => field ?? (IsLogarithmic ? PowerTicks() : RoundTicks());
        init;
    }

    /// <summary>Whether ticks fall on whole numbers only, as for time slices.</summary>
    public bool IsWhole { get; init; }

    /// <summary>A range that holds some values with a margin.</summary>
    public static Axis Around(string label, IEnumerable<double> values)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty(0).ToList();
        var (low, high) = (finite.Min(), finite.Max());
        var span = high - low > 1e-6 * Math.Abs(high) ? high - low : Math.Abs(high) > 0 ? Math.Abs(high) : 1;
        return new Axis(label, low - Margin * span, high + Margin * span);
    }

    /// <summary>
    /// A range that holds each estimate, a number of its errors and a share of its value either side.
    /// </summary>
    public static Axis Around(string label, IEnumerable<Estimate> estimates, double errors, double share = 0) => Around(
        label,
        from estimate in estimates
        from side in (int[])[-1, 1]
        select Math.Max(0, estimate.Value + side * (errors * estimate.Error + share * estimate.Value)));

    public static Axis Logarithmic(string label, IEnumerable<double> values)
    {
        var powers = Around(label, values.Select(Math.Log10));
        return new Axis(label, Math.Pow(10, powers.Low) / 2, Math.Pow(10, powers.High) * 2) { IsLogarithmic = true };
    }

    /// <summary>Where a value lies, from 0 at the low end to 1 at the high end. Far values are brought near.</summary>
    public double Fraction(double value)
    {
        double Place(double at) => IsLogarithmic ? Math.Log(Math.Max(at, 0)) : at;
        return Math.Clamp((Place(value) - Place(Low)) / (Place(High) - Place(Low)), -1, 2);
    }

    private static string Scientific(int digit, int power) => power is >= -1 and <= 2
        ? Notation.Fixed(digit * Math.Pow(10, power), Math.Max(0, -power))
        : $"{(digit == 1 ? "" : $"{digit}·")}10{Notation.Superscript(power)}";

    private List<(double At, string Text)> RoundTicks()
    {
        var rough = Math.Max((High - Low) / UsualTicks, IsWhole ? 1 : 0);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = decade * ((double[])[1, 2, 5, 10]).First(multiple => multiple * decade >= 0.85 * rough);
        var decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        string Written(double at) => decimals > 5 ? Invariant($"{at:G4}") : Notation.Fixed(at, decimals);
        return [.. Enumerable.Range(0, 2 * UsualTicks)
            .Select(i => (Math.Ceiling(Low / step) + i) * step)
            .TakeWhile(at => at <= High)
            .Select(at => (at, Written(at).Replace('-', '−')))];
    }

    // A short range has ticks at 3 as well as at 1, and a long one skips decades.
    private List<(double At, string Text)> PowerTicks()
    {
        var (first, decades) = ((int)Math.Floor(Math.Log10(Low)), (int)Math.Log10(High / Low));
        return
        [
            .. from power in Enumerable.Range(first, decades + 2)
               from digit in decades < 2 ? (int[])[1, 3] : [1]
               let at = digit * Math.Pow(10, power)
               where at > Low && at < High && power % (1 + decades / UsualTicks) == 0
               select (at, Scientific(digit, power)),
        ];
    }
}
