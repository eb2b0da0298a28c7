using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using static ContractionCompiler.Runtime.Distillation.DistilledSources;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>The noise of stochastic distillation, with entries (±1 ± i)/√2 in time, spin and eigenvector.</summary>
/// <param name="Hits">The number of noises. Each quark line of a diagram takes its own.</param>
public sealed record DistillationNoise(int Hits)
{
    private const int MostHits = 1000;

    /// <summary>The dilution in time; by default full.</summary>
    public DilutionScheme Time { get; init; }

    /// <summary>The dilution in spin; by default full.</summary>
    public DilutionScheme Spin { get; init; }

    /// <summary>The dilution in the eigenvectors; by default full.</summary>
    public DilutionScheme Vectors { get; init; }

    /// <summary>Throws an <see cref="InputException"/> if it does not suit so many slices and eigenvectors.</summary>
    public void Validate(int timeExtent, int eigenvectors) => Dilute(timeExtent, eigenvectors, []);

    /// <inheritdoc/>
    public override string ToString() => $"{Hits} hits; time {Time}, spin {Spin}, eigenvectors {Vectors}";

    /// <summary>The sources without their numbers, which is all that a cost depends on.</summary>
    internal DistilledSources Outline(int timeExtent, int eigenvectors)
    {
        Validate(timeExtent, eigenvectors);
        return Dilute(timeExtent, eigenvectors, [.. Enumerable.Repeat<Complex[]>([], Hits)]);
    }

    /// <summary>The action is part of the key, so two propagators never share noise, even with one seed.</summary>
    internal DistilledSources Draw(PropagatorSettings settings, int timeExtent, int eigenvectors)
    {
        Validate(timeExtent, eigenvectors);
        long[] quark = [(long)settings.Action, Bits(settings.Mass), Bits(settings.Csw ?? 0)];
        return Dilute(timeExtent, eigenvectors, [.. Enumerable.Range(0, Hits).Select(Noise)]);

        Complex[] Noise(int hit)
        {
            var random = new RandomStream(
                RandomUse.DistillationNoise, [settings.Seed, settings.Configuration, .. quark, hit]);
            return [.. Enumerable.Range(0, timeExtent * Spins * eigenvectors).Select(_ => random.Z4())];
        }
    }

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);

    private DistilledSources Dilute(int timeExtent, int eigenvectors, Complex[][] noises)
    {
        Require.Between("The number of hits", Hits, 1, MostHits);
        var (spins, vectors) = (Spin.Classes(Spins, "spins"), Vectors.Classes(eigenvectors, "eigenvectors"));
        SourceLayout.RefuseHuge("The noise", eigenvectors, (double)Hits * (spins.Max() + 1) * (vectors.Max() + 1));
        return new DistilledSources(Time.Classes(timeExtent, "slices"), spins, vectors, noises);
    }
}
