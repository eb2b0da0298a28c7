using System.Numerics;

namespace ContractionCompiler.Runtime.Distillation;

/// <summary>V(t): orthonormal colour vectors on each slice, which any number of threads may read.</summary>
public interface IEigenvectors : IDisposable
{
    /// <summary>What to call them in a message: usually a path.</summary>
    string Name { get; }

    /// <summary>The lattice that they live on.</summary>
    Lattice Lattice { get; }

    /// <summary>The number on each slice, N.</summary>
    int Count { get; }

    /// <summary>
    /// Fills <paramref name="destination"/> with one of them: three colours for each site of the slice.
    /// </summary>
    void Read(int time, int vector, Span<Complex> destination);
}
