using ContractionCompiler.Analysis;

namespace ContractionCompiler.Benchmarks;

/// <summary>The cost of Lüscher's condition inside a resampled fit, on synthetic levels in all ten irreps.</summary>
internal sealed class ZetaBenchmark : IBenchmark
{
    private const double Size = 32;
    private const double PionMass = 0.14;
    private const int Samples = 150;

    private static readonly (Momentum Frame, string Name)[] Irreps =
    [
        (new(0, 0, 0), "T1u"), (new(0, 0, 1), "A1"), (new(0, 0, 1), "E"), (new(1, 1, 0), "A1"), (new(1, 1, 0), "B1"),
        (new(1, 1, 0), "B2"), (new(1, 1, 1), "A1"), (new(1, 1, 1), "E"), (new(0, 0, 2), "A1"), (new(0, 0, 2), "E"),
    ];

    public string Name => "zeta";

    public void Run()
    {
        var evaluations = 0L;
        var model = new PhaseModel("counted", (pion, rho, g) => new Counted(pion, rho, g, () => evaluations++));
        var spectrum = Levels(new EffectiveRange(PionMass, 0.4, 5.5));
        void Fit()
        {
            evaluations = 0;
            var fit = new SpectrumFit(spectrum, model).Solve();
            if (!(Math.Abs(fit?.RhoMass.Value - 0.4 ?? 1) < 1e-7))
            {
                throw new InvalidOperationException("The fit did not find the mass that the levels were made with.");
            }
        }

        var seconds = Measure.Best(20, Fit)[0];
        Measure.Report(
            $"A fit of {spectrum.Levels.Count} levels on {Samples} samples, one thread", $"{1e3 * seconds:F0} ms");
        Measure.Report("Evaluations of the zeta function and its derivative", $"{evaluations}");
        Measure.Report("The whole fit's time for each", $"{1e6 * seconds / evaluations:F2} µs", "30 µs");
    }

    private static Spectrum Levels(PhaseShift truth)
    {
        var (random, resampling) = (new Random(1), new Resampling(ResamplingKind.Bootstrap, Samples, Samples));
        Estimate Scattered(double value) =>
            resampling.Estimate(k => value * (k == 0 ? 1 : 0.99 + 0.02 * random.NextDouble()));
        var levels =
            from each in Irreps
            let irrep = Irrep.Named(each.Frame, each.Name)!
            from n in Enumerable.Range(0, 2)
            select new ScatteringLevel(
                $"{irrep}", n, irrep, Scattered(Math.Sqrt(new Box(irrep, Size, PionMass).Level(truth, n))));
        return new Spectrum(new Logbook(resampling, new Parameters { ["L"] = Size }), Scattered(PionMass), levels);
    }

    /// <summary>
    /// The search for a level asks the model for its value once for each evaluation of the zeta function.
    /// </summary>
    private sealed class Counted(double pionMass, double rhoMass, double coupling, Action count)
        : EffectiveRange(pionMass, rhoMass, coupling)
    {
        internal override Sloped Condition(double s)
        {
            count();
            return base.Condition(s);
        }
    }
}
