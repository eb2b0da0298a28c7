using System.Numerics;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Tests;

internal static class VectorAlgebra
{
    public static Matrix<Complex> AsColumns(this Complex[][] vectors) => CreateMatrix.DenseOfColumnArrays(vectors);

    /// <summary>The first vectors of one kind, as columns.</summary>
    public static Matrix<Complex> Columns(this IVectorSource source, VectorKind kind, int? count = null)
    {
        var slice = source.Lattice.SliceSites * 12;
        return Enumerable.Range(0, count ?? source.Modes).Select(mode =>
        {
            var vector = new Complex[slice * source.Lattice.T];
            for (var t = 0; t < source.Lattice.T; t++)
            {
                source.Read(kind, mode, t, 0, vector.AsSpan(t * slice, slice));
            }

            return vector;
        }).ToArray().AsColumns();
    }

    /// <summary>Σ v w†</summary>
    public static Matrix<Complex> Propagator(this IVectorSource source) =>
        source.Columns(VectorKind.V).ConjugateTransposeAndMultiply(source.Columns(VectorKind.W));

    public static double DistanceFrom(this Matrix<Complex> found, Matrix<Complex> expected) =>
        (found - expected).FrobeniusNorm() / expected.FrobeniusNorm();

    public static void AssertNear(Matrix<Complex> expected, Matrix<Complex> found, double tolerance) =>
        Assert.InRange(found.DistanceFrom(expected), 0, tolerance);

    /// <summary>Each number must be within the tolerance, relative to itself.</summary>
    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> found, double tolerance) =>
        Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) <= tolerance * Math.Abs(a));
}
