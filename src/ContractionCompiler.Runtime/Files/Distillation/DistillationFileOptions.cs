using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Runtime.Files;

/// <summary>What files of eigenvectors and perambulators leave unsaid, and what to hold them to.</summary>
public sealed record DistillationFileOptions
{
    /// <summary>The gauge field that they should belong to. It gives the lattice too.</summary>
    public ISpatialLinks? Links { get; init; }

    /// <summary>The lattice. Without it, a file that gives only the number of sites is taken to hold a cube.</summary>
    public Lattice? Lattice { get; init; }

    /// <summary>How many of the first eigenvectors to use; by default all.</summary>
    public int? Count { get; init; }

    /// <summary>The file that holds the noise of Hadrons' stochastic perambulators.</summary>
    public string? Noise { get; init; }

    /// <summary>Whether another program's perambulators must be γ5-Hermitian, but for a twisted mass.</summary>
    public bool ExpectGamma5Hermitian { get; init; } = true;

    /// <summary>Receives each warning.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Stops the checks.</summary>
    public CancellationToken Cancellation { get; init; }

    internal Lattice? KnownLattice => Lattice ?? Links?.Lattice;
}

/// <summary>What a new file of perambulators is to hold.</summary>
public sealed record PerambulatorContent
{
    /// <summary>The source slices, each of which brings its whole class; by default all that there are.</summary>
    public IReadOnlyList<int>? Slices { get; init; }

    /// <summary>Whether the solutions on all sites are stored too, which a local current needs.</summary>
    public bool WithSolutions { get; init; }

    /// <summary>Whether the numbers are rounded to single precision.</summary>
    public bool SinglePrecision { get; init; }
}
