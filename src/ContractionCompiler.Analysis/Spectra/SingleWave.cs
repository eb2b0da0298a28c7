namespace ContractionCompiler.Analysis;

/// <summary>The forms of k^(2l+1) cot δ that can be fitted in one wave without a spec.</summary>
public enum WaveForm
{
    /// <summary>
    /// Breit-Wigner in a P wave, the effective range in an S wave of three levels or more, and else 1/a.
    /// </summary>
    Usual,

    /// <summary>No fit.</summary>
    None,

    /// <summary>1/a.</summary>
    ScatteringLength,

    /// <summary>1/a + r k²/2.</summary>
    EffectiveRange,

    /// <summary>6π √s (mR² - s)/g².</summary>
    BreitWigner,
}

/// <summary>One partial wave of two mesons, in one of the usual forms.</summary>
internal sealed class SingleWave
{
    private readonly int l;
    private readonly WaveForm form;

    public SingleWave(int l, WaveForm form, string firstMass, string secondMass, bool hasEqualMasses)
    {
        (this.l, this.form) = (l, form);

        // With equal masses, odd and even waves do not mix.
        var symmetry = int.IsEvenInteger(l) ? ExchangeSymmetry.Even : ExchangeSymmetry.Odd;
        var channel = new ScatteringChannel(
            "the mesons", firstMass, secondMass, hasEqualMasses ? symmetry : ExchangeSymmetry.None);
        ComplexDual ThresholdPower(FormulaPoint at, int n) => (n * (at[firstMass] + at[secondMass]).Log()).Exp();
        FreeParameter Free(string name, double size, int dimension) =>
            new(name, at => size * ThresholdPower(at, dimension)) { Dimension = dimension };

        var (a, r) = (Free(Invariant($"a{l}"), 0.1, -2 * l - 1), Free(Invariant($"r{l}"), 0, 2 * l - 1));
        (AmplitudeFormula Cotangent, FreeParameter[] Free) model = form switch
        {
            WaveForm.BreitWigner => (
                at => at.S.Sqrt() * EffectiveRange.Reduced(at.S, at["mR"], at["g"]),
                [Free("mR", 1.2, 1), Free("g", 6, 1 - l)]),
            WaveForm.EffectiveRange => (at => 1 / at[a.Name] + at[r.Name] * at.K2(channel) / 2, [a, r]),
            _ => (at => 1 / at[a.Name], [a]),
        };
        Amplitude = new(new PartialWave(l, [channel], [[model.Cotangent]])) { Free = model.Free };
    }

    public Amplitude Amplitude { get; }

    public static WaveForm Usual(int l, int levels) =>
        l == 1 ? WaveForm.BreitWigner : l == 0 && levels >= 3 ? WaveForm.EffectiveRange : WaveForm.ScatteringLength;

    /// <summary>
    /// Starts from the levels themselves: a resonance at each of some energies, or each level's own a.
    /// </summary>
    public IEnumerable<double[]> Starts(MesonLevels spectrum) => form == WaveForm.BreitWigner
        ? from mass in spectrum.TrialMasses
          from coupling in (double[])[3, 6]
          select new[] { mass, coupling * Math.Pow(mass / 2, 1 - l) }
        : from level in spectrum.Levels
          where level is { IsFitted: true, Cotangent: not null }
          let length = 1 / level.Cotangent!.Value.Value
          select form == WaveForm.EffectiveRange ? [length, 0] : new[] { length };
}
