using System.Numerics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>
/// Receives the ingredients of a <see cref="VectorRecipe"/>, one whole vector at a time and in any order. A vector
/// has 12 numbers for each site of the lattice. Disposing of a file's sink before the commit leaves no file.
/// </summary>
public interface IVectorSink : IDisposable
{
    /// <summary>Takes a normalised eigenvector u of γ5 D.</summary>
    void WriteLowMode(int index, ReadOnlySpan<Complex> u);

    /// <summary>Takes the undiluted noise η of one hit.</summary>
    void WriteNoise(int hit, ReadOnlySpan<Complex> eta);

    /// <summary>Takes the v of a noise mode, counted from 0, already divided by the number of hits.</summary>
    void WriteSolution(int index, ReadOnlySpan<Complex> v);

    /// <summary>Finishes, once every vector has been written.</summary>
    void Commit();
}
