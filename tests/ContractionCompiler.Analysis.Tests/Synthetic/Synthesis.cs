using System.Numerics;
using ContractionCompiler.Correlators;
using MathNet.Numerics.Distributions;

namespace ContractionCompiler.Analysis.Tests;

/// <summary>A state with its energy, and ⟨0|O|n⟩ for each operator.</summary>
internal sealed record State(double Energy, params Complex[] Overlaps);

/// <summary>
/// A matrix that is known exactly: Σn An An† (e^(-En t) + e^(-En (T-t))), plus an optional extra term.
/// </summary>
internal sealed record Truth(string Name, string[] Operators, params State[] States)
{
    public Func<int, int, int, Complex> Extra { get; init; } = (_, _, _) => 0;

    public Complex At(int a, int b, int t, int extent) => States
        .Select(state => state.Overlaps[a] * Complex.Conjugate(state.Overlaps[b])
            * (Math.Exp(-state.Energy * t) + Math.Exp(-state.Energy * (extent - t))))
        .Aggregate(Extra(a, b, t), Complex.Add);
}

/// <summary>Makes synthetic ensembles: known matrices with Gaussian noise in proportion to √(C_aa C_bb).</summary>
internal sealed record Synthesis(int Configurations = 30, int Extent = 48)
{
    private const double TimeCorrelation = 0.8;

    /// <summary>The relative noise of one configuration at t = 0.</summary>
    public double Noise { get; init; } = 0.01;

    /// <summary>The rate at which the relative noise grows with t.</summary>
    public double Growth { get; init; } = 0.08;

    /// <summary>The correlation of neighbouring configurations.</summary>
    public double ChainCorrelation { get; init; }

    /// <summary>Whether the noise sums to zero, so that central values are exact.</summary>
    public bool IsCentred { get; init; }

    public int Seed { get; init; } = 1;

    public static Parameters Set(params (string Name, double Value)[] values)
    {
        var parameters = new Parameters();
        Array.ForEach(values, pair => parameters[pair.Name] = pair.Value);
        return parameters;
    }

    public List<Measurement> Make(params Truth[] truths)
    {
        var random = new Random(Seed);
        var chains = truths.Select(truth => Chain(truth, random)).ToList();
        return [.. Enumerable.Range(0, Configurations).Select(
            c => new Measurement(c, chains.ConvertAll(chain => chain[c])))];
    }

    private CorrelatorMatrix[] Chain(Truth truth, Random random)
    {
        var size = truth.Operators.Length;
        var chain = new CorrelatorMatrix[Configurations];
        for (var c = 0; c < Configurations; c++)
        {
            chain[c] = new CorrelatorMatrix(truth.Name, truth.Operators, Extent);
        }

        for (var element = 0; element < size * size; element++)
        {
            Fill(chain, truth, element / size, element % size, random);
        }

        return chain;
    }

    private void Fill(CorrelatorMatrix[] chain, Truth truth, int a, int b, Random random)
    {
        var noise = new Complex[Configurations];
        for (var t = 0; t < Extent; t++)
        {
            var fresh = Complex.Zero;
            for (var c = 0; c < Configurations; c++)
            {
                var draw = new Complex(Normal.Sample(random, 0, 1), a == b ? 0 : Normal.Sample(random, 0, 1));
                fresh = Mix(fresh, draw, c == 0 ? 0 : ChainCorrelation);
                noise[c] = Mix(noise[c], fresh, t == 0 ? 0 : TimeCorrelation);
            }

            var offset = IsCentred ? noise.Aggregate(Complex.Add) / Configurations : 0;
            var size = Math.Sqrt((truth.At(a, a, t, Extent) * truth.At(b, b, t, Extent)).Magnitude)
                * Noise * Math.Exp(Growth * Math.Min(t, Extent - t));
            var exact = truth.At(a, b, t, Extent);
            for (var c = 0; c < Configurations; c++)
            {
                chain[c][a, b, t] = exact + size * (noise[c] - offset);
            }
        }
    }

    private static Complex Mix(Complex old, Complex fresh, double memory) =>
        memory * old + Math.Sqrt(1 - memory * memory) * fresh;
}
