using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Cli.Contracting;

/// <summary>The data of one configuration, which it owns from the moment that each is opened.</summary>
internal sealed class OpenedInput : IDisposable
{
    public Dictionary<string, IVectorSource> Vectors { get; } = [];

    public Dictionary<string, IDistilledQuark> Distilled { get; } = [];

    public ISpatialLinks? Links { get; set; }

    public IEigenvectors? Eigenvectors { get; set; }

    public Lattice? Lattice => Vectors.Values.FirstOrDefault()?.Lattice ?? Eigenvectors?.Lattice;

    /// <summary>The input of a contraction. What is allowed but is probably a mistake is warned of.</summary>
    public ContractionInput Checked(Action<string> warn)
    {
        foreach (var vectors in Vectors.Values.OfType<RecipeVectors>())
        {
            if (vectors.Recipe.Attributes.GetValueOrDefault(Provenance.Gauge) is string own
                && Provenance.GaugeOf(Links) is { } given && own != given)
            {
                warn($"{vectors.Name}: These vectors were made on another gauge field than {Links!.Name}.");
            }
        }

        var noises = Distilled.SelectMany(quark => quark.Value.Sources.Noises, (quark, noise) => (quark.Key, noise));
        foreach (var (first, second) in noises.SelectMany(_ => noises, (a, b) => (a, b)))
        {
            if (string.CompareOrdinal(first.Key, second.Key) < 0 && first.noise.AsSpan().SequenceEqual(second.noise))
            {
                warn($"The propagators '{first.Key}' and '{second.Key}' share a noise, which biases every diagram "
                    + "that holds both. If they are one propagator, give it one name in the spec.");
            }
        }

        return new() { Vectors = Vectors, Links = Links, Eigenvectors = Eigenvectors, Distilled = Distilled };
    }

    public void Dispose()
    {
        Distilled.Values.ToList().ForEach(quark => quark.Dispose());
        Vectors.Values.ToList().ForEach(vectors => vectors.Dispose());
        Eigenvectors?.Dispose();
    }
}
