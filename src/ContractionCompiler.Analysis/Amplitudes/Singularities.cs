namespace ContractionCompiler.Analysis;

/// <summary>
/// Finds where an amplitude's formulas are infinite on the real axis, as at an Adler zero. A stretch is halved while
/// its ends' values and slopes do not fit a smooth curve.
/// </summary>
internal static class Singularities
{
    /// <summary>They are placed to this share of s.</summary>
    public const double Resolution = 1e-10;

    private const int Stretches = 64;
    private const double Mismatch = 1e-4;

    public static List<double> Of(TMatrix amplitude, double low, double high)
    {
        List<double> found = [];
        foreach (var element in amplitude.Amplitude.Waves.SelectMany(wave => wave.Elements))
        {
            Dual At(double s) => element.Of(new(amplitude.Values, s)).Real;
            for (var i = 0; i < Stretches; i++)
            {
                Search(At, low + (high - low) * i / Stretches, low + (high - low) * (i + 1) / Stretches, found);
            }
        }

        found.Sort();
        return [.. found.Where((s, i) => i == 0 || s - found[i - 1] > 100 * Resolution * s)];
    }

    private static void Search(Func<double, Dual> function, double low, double high, List<double> found)
    {
        var (a, b, width, middle) = (function(low), function(high), high - low, (low + high) / 2);
        var size = Math.Abs(a.Value) + Math.Abs(b.Value) + width * (Math.Abs(a.Slope) + Math.Abs(b.Slope));
        var isSmooth = Math.Abs(b.Value - a.Value - width * (a.Slope + b.Slope) / 2) <= Mismatch * size + 1e-13;
        if ((isSmooth && double.IsFinite(size)) || !(IsFinite(a) || IsFinite(b)))
        {
            return;
        }

        if (width < Resolution * high / 100)
        {
            found.Add(middle);
            return;
        }

        Search(function, low, middle, found);
        Search(function, middle, high, found);
    }

    private static bool IsFinite(Dual x) => double.IsFinite(x.Value + x.Slope);
}
