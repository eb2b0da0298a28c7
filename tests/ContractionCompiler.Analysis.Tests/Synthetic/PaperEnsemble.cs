using System.Numerics;
using ContractionCompiler.Correlators;
using MathNet.Numerics.Distributions;

namespace ContractionCompiler.Analysis.Tests;

/// <summary>
/// Fifty synthetic configurations with noise like the paper's: it falls more slowly than the signal, as e^(-1.5 m_π t)
/// for the current and e^(-2.2 m_π t) for two pions. Each set has two states, and may have a strong third at E* = 0.9.
/// </summary>
internal sealed record PaperEnsemble(int Seed, bool HasExcitedState = false)
{
    private const int Configurations = 50;
    private const int Extent = 48;

    public static GounarisSakurai Rho { get; } = new(0.1659, 0.4656, 5.8);

    private static readonly Truth[] Truths = new World(24, Rho, s => Rho.FormFactor(s).Magnitude).Truths();

    /// <summary>The current's noise at t = 0, as a share of its correlator.</summary>
    public double CurrentNoise { get; init; } = 0.005;

    public Ensemble Resample()
    {
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(Seed);
        var means = Truths.Select(WithExcitedState).ToList();
        var measurements = Enumerable.Range(0, Configurations)
            .Select(c => new Measurement(c, means.ConvertAll(truth => Measure(truth, random))));
        return World.Resample(measurements, ("L", 24));
    }

    private Truth WithExcitedState(Truth truth) => HasExcitedState && truth.Operators.Length == 2
        ? truth with
        {
            States = [.. truth.States, new State(truth.States[1].Energy + 0.28, 0.075, new Complex(0, 0.52))],
        }
        : truth;

    private CorrelatorMatrix Measure(Truth truth, Random random)
    {
        var (size, m) = (truth.Operators.Length, Rho.PionMass);
        var matrix = new CorrelatorMatrix(truth.Name, truth.Operators, Extent);
        (double Share, double Rate)[] noises = size == 1 ? [(0.07, m)] : [(CurrentNoise, 1.5 * m), (0.012, 2.2 * m)];
        double Size(int a, int t) => noises[a].Share * truth.At(a, a, 0, Extent).Real * Math.Exp(-noises[a].Rate * t);
        foreach (var (a, b, _) in CorrelatorMatrix.Entries(size, 1).Where(entry => entry.Sink <= entry.Source))
        {
            var noise = Normal.Sample(random, 0, 1);
            for (var t = 0; t <= Extent / 2; t++)
            {
                noise = 0.8 * noise + 0.6 * Normal.Sample(random, 0, 1);
                var direction = a == b ? 1 : Complex.ImaginaryOne / Math.Sqrt(2);
                var value = truth.At(a, b, t, Extent) + direction * noise * Math.Sqrt(Size(a, t) * Size(b, t));
                matrix[a, b, t] = matrix[a, b, (Extent - t) % Extent] = value;
                matrix[b, a, t] = matrix[b, a, (Extent - t) % Extent] = Complex.Conjugate(value);
            }
        }

        return matrix;
    }
}
