using System.Numerics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Vectors held in memory. They are zero until they are filled through <see cref="Slice"/>.</summary>
public sealed class MemoryVectors(string name, Lattice lattice, int modes, int? lowModes = null) : IVectorSource
{
    private readonly Complex[]?[,,] slices = new Complex[2, modes, lattice.T][];

    /// <inheritdoc/>
    public string Name => name;

    /// <inheritdoc/>
    public Lattice Lattice => lattice;

    /// <inheritdoc/>
    public int Modes => modes;

    /// <inheritdoc/>
    public int? LowModes => lowModes;

    /// <inheritdoc/>
    public int? Hits { get; init; }

    /// <summary>One time slice of one vector, to read or to fill: 12 numbers for each site.</summary>
    public Span<Complex> Slice(VectorKind kind, int mode, int time) => LazyInitializer.EnsureInitialized(
        ref slices[(int)kind, mode, time], () => new Complex[lattice.SliceSites * IVectorSource.Components]);

    /// <inheritdoc/>
    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        if (slices[(int)kind, mode, time] is { } slice)
        {
            slice.AsSpan(firstSite * IVectorSource.Components, destination.Length).CopyTo(destination);
        }
        else
        {
            destination.Clear();
        }
    }

    /// <summary>Does nothing, so the vectors stay usable.</summary>
    public void Dispose()
    {
    }
}
