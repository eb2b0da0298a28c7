namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of one partial wave.</summary>
internal sealed class WavePlots(
    MesonLevels spectrum, AmplitudeFit? fit, PartialWave wave, IEnumerable<ElasticPoint> all)
{
    private const int CurvePoints = 80;
    private const string Mixed = " Paler points take the other waves and channels from the fit.";

    private readonly List<ElasticPoint> points = [.. all.Where(point => point.Wave == wave)];
    private readonly TMatrix masses = new(spectrum.Amplitude, spectrum.Levels[0].Volume.In(0).Given);

    private Scale Scale => spectrum.Log.Scale;

    private TwoMesons Mesons => masses.Mesons(masses.LowestChannel(wave));

    private string Delta => $"δ{(char)('₀' + wave.L)}";

    private string Note => points.Exists(point => point.IsMixed) ? Mixed : "";

    /// <summary>From threshold, or from a level below it, to past the highest level.</summary>
    public static Axis Energies(MesonLevels spectrum, double from)
    {
        var (scale, highest) = (spectrum.Log.Scale, spectrum.Levels.Max(level => level.Energy.Value));
        var end = double.Lerp(from, Math.Max(highest, 1.1 * from), 1.06);
        return new(Text.WithUnit("E*", scale.EnergyUnit), from * scale.MeV, end * scale.MeV);
    }

    /// <summary>A function of s along an axis of E*.</summary>
    public static List<Point> Curve(Axis energies, Scale scale, Func<double, Estimate?> value) =>
    [
        .. from i in Enumerable.Range(0, CurvePoints + 1)
           let energy = double.Lerp(energies.Low, energies.High, Math.Max(i, 0.05) / CurvePoints)
           select Point.At(energy, value(Math.Pow(energy / scale.MeV, 2))),
    ];

    public Plot Cotangent()
    {
        var lowest = points.Select(point => point.Level.Energy.Value).Append(Math.Sqrt(Mesons.Threshold)).Min();
        var (x, unit) = (Energies(spectrum, 0.99 * lowest), Math.Pow(Scale.GeV, 2 * wave.L + 1));
        var curve = Curve(x, Scale, s => fit?.Log.Resampling.TryEstimate(k => unit * fit.In(k).Cotangent(wave, s)));
        Point At(ElasticPoint point) => Point.At(point.Level.Energy, point.Cotangent).Scaled(Scale.MeV, unit);

        // Beside a free level a point can lie anywhere, so the least precise do not set the range.
        var precise = points.Select(At).OrderBy(point => point.YError).Take((3 * points.Count + 3) / 4);
        var power = wave.L == 0 ? "" : Notation.Superscript(2 * wave.L + 1);
        var label = Text.WithUnit($"k{power} cot {Delta}", Scale.InverseSpacing is null ? "" : $"GeV{power}");
        var plot = new Plot(
            $"cotangent-{wave.Letter}",
            $"The {wave.Letter} wave while it is elastic.{Note}",
            x,
            Axis.Around(label, precise.Concat(curve).Select(point => point.Y).Append(0)));
        return WithPoints(plot, At).Add(Mark.Band, Series.Ink, curve, "fit");
    }

    public Plot Phases()
    {
        var x = Energies(spectrum, Math.Sqrt(Mesons.Threshold));
        var curves = wave.Channels
            .Select(channel => Unwrapped(Curve(x, Scale, s => fit?.Phase(wave, channel, s))))
            .ToList();
        var guide = curves[wave.PlaceOf(masses.LowestChannel(wave))];
        Point At(ElasticPoint point)
        {
            var (level, resampling) = (point.Level, spectrum.Log.Resampling);
            TwoMesons MesonsIn(int k) =>
                new TMatrix(spectrum.Amplitude, level.Volume.In(k).Given).Mesons(masses.LowestChannel(wave));
            var delta = MesonLevels.Phase(resampling, k => MesonsIn(k).Delta(wave.L, level.S(k), point.Cotangent[k]));
            var own = Point.At(level.Energy, delta).Scaled(Scale.MeV, ScatteringPlots.Degrees);
            var near = guide.Count > 0 ? guide.MinBy(on => Math.Abs(on.X - own.X)).Y : 45;
            return own with { Y = near + Math.IEEERemainder(own.Y - near, 180) };
        }

        var heights = curves.SelectMany(curve => curve).Concat(points.Select(At)).Select(point => point.Y).Append(0);
        var plot = new Plot(
            $"phase-{wave.Letter}",
            $"The {wave.Letter}-wave phase shift, modulo 180°.{Note}",
            x,
            Axis.Around($"{Delta} (degrees)", heights));
        foreach (var (a, curve) in curves.Index())
        {
            var (style, label) = curves.Count == 1 ? (Series.Ink, "fit") : (a + 1, wave.Channels[a].Name);
            plot.Add(Mark.Band, style, curve, label);
        }

        return WithPoints(plot, At);
    }

    public Plot Inelasticity()
    {
        var x = Energies(spectrum, Math.Sqrt(Mesons.Threshold));
        var curve = Curve(x, Scale, s => fit?.Inelasticity(wave, masses.LowestChannel(wave), s));
        var y = Axis.Around("η", curve.Select(point => point.Y - point.YError).Append(1));
        return new Plot($"inelasticity-{wave.Letter}", $"The {wave.Letter}-wave inelasticity.", x, y)
            .Add(Mark.Band, Series.Ink, curve, "fit");
    }

    // A phase starts near 0 at its threshold, and goes on continuously.
    private static List<Point> Unwrapped(List<Point> radians)
    {
        List<Point> curve = [];
        foreach (var finite in radians.Where(point => point.IsFinite))
        {
            var (point, last) = (finite.Scaled(1, ScatteringPlots.Degrees), curve.Count == 0 ? 0 : curve[^1].Y);
            curve.Add(point with { Y = last + Math.IEEERemainder(point.Y - last, 180) });
        }

        return curve;
    }

    private Plot WithPoints(Plot plot, Func<ElasticPoint, Point> at) => plot.Add(
        Mark.Markers, 0, points.Select(point => at(point) with { Opacity = point.IsMixed ? 0.5 : 1 }), "levels");
}
