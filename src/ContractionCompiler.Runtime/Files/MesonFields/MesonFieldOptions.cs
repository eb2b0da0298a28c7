using System.Collections.ObjectModel;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Files;

/// <summary>What Hadrons' meson fields do not say about themselves, and how to go about reading them.</summary>
public sealed record MesonFieldOptions
{
    /// <summary>The spatial extent of the lattice. Fields that wickc exported do not need it.</summary>
    public double? L { get; init; }

    /// <summary>The low modes and hits of each propagator whose V are still to be divided by its hits.</summary>
    public IReadOnlyDictionary<string, VectorFileOptions> Propagators { get; init; } =
        ReadOnlyDictionary<string, VectorFileOptions>.Empty;

    /// <summary>Receives each warning.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Stops the verification.</summary>
    public CancellationToken Cancellation { get; init; }
}
