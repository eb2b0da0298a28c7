using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Tests;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Generator.Tests.Smearing;

/// <summary>
/// A synthetic propagator S = V W† of low rank, with V = γ5 W λ so that it is γ5-Hermitian. It serves both as
/// all-to-all vectors and as exact perambulators.
/// </summary>
/// <param name="w">For each slice, a row for each site and colour, and a column for each mode and spin.</param>
/// <param name="space">The eigenvectors of the perambulators.</param>
internal sealed class NaivePropagator(Matrix<Complex>[] w, NaiveEigenvectors space) : IVectorSource, IDistilledQuark
{
    public const int Rank = 3;

    private static readonly double[] Lambda = [0.7, -1.1, 0.4];

    private readonly Matrix<Complex>[] v = [.. w.Select(slice =>
        slice.MapIndexed((_, column, value) => value * Lambda[column / 4] * (column % 4 < 2 ? 1 : -1)))];

    public string Name => "synthetic";

    public Lattice Lattice => space.Lattice;

    public int Modes => Rank;

    public DistilledSources Sources { get; } = DistilledSources.Exact(w.Length, space.Count);

    public bool IsGamma5Hermitian { get; set; } = true;

    public bool HasSolutions => true;

    public Matrix<Complex> Slice(VectorKind kind, int time) => (kind == VectorKind.W ? w : v)[time];

    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        for (var k = 0; k < destination.Length; k++)
        {
            destination[k] = Slice(kind, time)[3 * (firstSite + k / 12) + k % 3, 4 * mode + k / 3 % 4];
        }
    }

    public bool Holds(int timeClass) => true;

    public IDistilledBlock Take(int timeClass, bool withSolutions)
    {
        var overlaps = w[timeClass].ConjugateTransposeThisAndMultiply(space[timeClass]);
        return new Block(space, [.. v.Select(slice => Enumerable.Range(0, 4 * space.Count)
            .Select(source => Solution(slice, overlaps, source / space.Count, source % space.Count))
            .ToArray())]);
    }

    public void Dispose()
    {
    }

    // S on one eigenvector in one spin, with a column for each spin of the solution.
    private static Matrix<Complex> Solution(Matrix<Complex> v, Matrix<Complex> overlaps, int spin, int vector) =>
        Enumerable.Range(0, Rank)
            .Select(mode => v.SubMatrix(0, v.RowCount, 4 * mode, 4) * overlaps[4 * mode + spin, vector])
            .Aggregate((a, b) => a + b);

    private sealed class Block(NaiveEigenvectors space, Matrix<Complex>[][] solutions) : IDistilledBlock
    {
        public void ReadPerambulator(int time, Span<Complex> destination)
        {
            foreach (var (mode, solution) in solutions[time].Index())
            {
                var column = space[time].ConjugateTransposeThisAndMultiply(solution).ToColumnMajorArray();
                for (var row = 0; row < column.Length; row++)
                {
                    destination[row * column.Length + mode] = column[row];
                }
            }
        }

        public void ReadSolution(int mode, int time, int firstSite, Span<Complex> destination)
        {
            for (var k = 0; k < destination.Length; k++)
            {
                destination[k] = solutions[time][mode][3 * (firstSite + k / 12) + k % 3, k / 3 % 4];
            }
        }

        public void Dispose()
        {
        }
    }
}
