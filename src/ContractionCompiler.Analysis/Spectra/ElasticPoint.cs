namespace ContractionCompiler.Analysis;

/// <summary>A level's own k^(2l+1) cot δ in one wave, for a figure.</summary>
/// <param name="Level">The level.</param>
/// <param name="Wave">The wave.</param>
/// <param name="Cotangent">The value that would put a root at the level's energy.</param>
/// <param name="IsMixed">Whether it takes other waves or channels from the fit.</param>
internal sealed record ElasticPoint(ScatteringLevel Level, PartialWave Wave, Estimate Cotangent, bool IsMixed)
{
    /// <summary>
    /// The points of the levels that have one wave alone, and, with a fit, of the others that it explains.
    /// </summary>
    public static List<ElasticPoint> Of(MesonLevels spectrum, AmplitudeFit? fit)
    {
        var pure =
            from level in spectrum.Levels
            where level.Cotangent is not null
            let layout = new ConditionLayout(spectrum.Amplitude, level.Irrep)
            select new ElasticPoint(
                level, spectrum.Amplitude.Waves[layout.Waves[0].Wave], level.Cotangent!.Value, false);
        var mixed = fit?.Fitted.Zip(fit.Solve(0), (level, solved) =>
            level.Cotangent is null && solved?.Root is not null ? Mixed(fit, level, solved) : null);
        return [.. pure, .. mixed?.OfType<ElasticPoint>() ?? []];
    }

    // The level speaks for the wave whose phase moves it most. Adding x to D_rr makes D singular if x = -1/(D⁻¹)_rr.
    private static ElasticPoint? Mixed(AmplitudeFit fit, ScatteringLevel level, SolvedLevel solved)
    {
        var (layout, central) = (solved.Condition.Layout, solved.Amplitude);
        PartialWave WaveOf(WaveBlock block) => fit.Amplitude.Waves[block.Wave];
        int Row(WaveBlock block) => block.Start + WaveOf(block).PlaceOf(central.LowestChannel(WaveOf(block)));
        double Sensitivity(WaveBlock block)
        {
            var (wave, v) = (WaveOf(block), solved.Root!.Modes.Vector(solved.Root.Branch)[Row(block)]);
            var k2 = Math.Abs(central.Mesons(central.LowestChannel(wave)).MomentumSquared(solved.S).Value);
            var phaseSpace = Math.Pow(k2, wave.L + 0.5);
            return v * v * (Math.Pow(central.Cotangent(wave, solved.S), 2) / phaseSpace + phaseSpace);
        }

        var leading = layout.Waves.MaxBy(Sensitivity);
        double Cotangent(int k)
        {
            var (size, given) = level.Volume.In(k);
            var amplitude = new TMatrix(fit.Amplitude, given).With(fit.Amplitude.Free, fit.ValuesIn(k));
            var modes = new LevelSearch(new(layout, size, amplitude), amplitude).Probe(level.S(k));
            return amplitude.Cotangent(WaveOf(leading), level.S(k)) - 1 / (modes?.Inverse(Row(leading)) ?? double.NaN);
        }

        return layout.Waves.Count(block => block.Wave == leading.Wave) == 1
            && fit.Log.Resampling.TryEstimate(Cotangent) is { } cotangent
                ? new(level, WaveOf(leading), cotangent, IsMixed: layout.Channels.Sum(block => block.Rows.Length) > 1)
                : null;
    }
}
