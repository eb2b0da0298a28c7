using System.Collections.ObjectModel;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime;

/// <summary>The data of one configuration. A <see cref="ContractionProgram"/> says which of them it needs.</summary>
public sealed record ContractionInput
{
    /// <summary>All-to-all vectors, by propagator.</summary>
    public IReadOnlyDictionary<string, IVectorSource> Vectors { get; init; } =
        ReadOnlyDictionary<string, IVectorSource>.Empty;

    /// <summary>The gauge field, for smeared and displaced quarks.</summary>
    public ISpatialLinks? Links { get; init; }

    /// <summary>The space that distilled quarks are projected on.</summary>
    public IEigenvectors? Eigenvectors { get; init; }

    /// <summary>The perambulators in that space, by propagator.</summary>
    public IReadOnlyDictionary<string, IDistilledQuark> Distilled { get; init; } =
        ReadOnlyDictionary<string, IDistilledQuark>.Empty;
}
