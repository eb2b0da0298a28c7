using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>The lowest eigenvectors of -∇², from the dense matrix.</summary>
internal sealed class NaiveEigenvectors(NaiveLinks links, int count) : IEigenvectors
{
    private readonly Matrix<Complex>[] slices = [.. Enumerable.Range(0, links.Lattice.T).Select(time =>
        (-links.Laplacian(time)).Evd(Symmetricity.Hermitian).EigenVectors.Resize(3 * links.Lattice.SliceSites, count))];

    public string Name => "dense eigenvectors";

    public Lattice Lattice => links.Lattice;

    public int Count => count;

    public Matrix<Complex> this[int time] => slices[time];

    public Matrix<Complex> Projector(int time) => slices[time].ConjugateTransposeAndMultiply(slices[time]);

    public void Read(int time, int vector, Span<Complex> destination) =>
        slices[time].Column(vector).ToArray().CopyTo(destination);

    public void Dispose()
    {
    }
}
