using ContractionCompiler.Analysis;

namespace ContractionCompiler.Benchmarks;

/// <summary>The cost of the P-wave condition, alone and in a resampled fit of synthetic levels in ten irreps.</summary>
internal sealed class ZetaBenchmark : IBenchmark
{
    private const double Size = 32;
    private const double PionMass = 0.14;
    private const int Samples = 150;
    private const int Energies = 2000;

    private static readonly Irrep[] Irreps =
        [.. PredictedSpectrum.UsualFrames.SelectMany(Irrep.In).Where(irrep => irrep.IsPWave)];

    public string Name => "zeta";

    public void Run()
    {
        var spectrum = Levels(new EffectiveRange(PionMass, 0.4, 5.5));
        void Fit()
        {
            var fit = new RhoSearch(spectrum, PhaseModel.EffectiveRange).Solve();
            if (!(Math.Abs(fit?.RhoMass.Value - 0.4 ?? 1) < 1e-7))
            {
                throw new InvalidOperationException("The fit did not find the mass that the levels were made with.");
            }
        }

        var seconds = Measure.Best(40, Fit, Sweep);
        Measure.Report(
            $"A fit of {spectrum.Levels.Count} levels on {Samples} samples, one thread", $"{1e3 * seconds[0]:F0} ms");
        Measure.Report("cot δ₁ and its derivative", $"{1e6 * seconds[1] / (Irreps.Length * Energies):F2} µs");
    }

    private static void Sweep()
    {
        foreach (var box in Irreps.Select(irrep => new Box(irrep, Size, PionMass)))
        {
            for (var i = 0; i < Energies; i++)
            {
                box.CotDelta(0.08 + 0.3 * i / Energies);
            }
        }
    }

    private static Spectrum Levels(PhaseShift truth)
    {
        var (random, resampling) = (new Random(1), new Resampling(ResamplingKind.Bootstrap, Samples, Samples));
        Estimate Scattered(double value) =>
            resampling.Estimate(k => value * (k == 0 ? 1 : 0.99 + 0.02 * random.NextDouble()));
        var levels =
            from irrep in Irreps
            from n in Enumerable.Range(0, 2)
            select new ScatteringLevel(
                $"{irrep}", n, irrep, Scattered(Math.Sqrt(new Box(irrep, Size, PionMass).Level(truth, n))));
        return new Spectrum(new Logbook(resampling, new Parameters { ["L"] = Size }), Scattered(PionMass), levels);
    }
}
