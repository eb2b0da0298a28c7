using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>The data of distillation as dense matrices. An index of τ runs over slice, spin and eigenvector.</summary>
internal static class Distilled
{
    /// <summary>V, from that index to site, spin and colour.</summary>
    public static Matrix<Complex> Space(IEigenvectors eigenvectors)
    {
        var (lattice, count) = (eigenvectors.Lattice, eigenvectors.Count);
        var space = CreateMatrix.Dense<Complex>((int)lattice.Sites * 12, lattice.T * 4 * count);
        var vector = new Complex[3 * lattice.SliceSites];
        for (var column = 0; column < space.ColumnCount; column++)
        {
            var (time, spin) = Math.DivRem(column / count, 4);
            eigenvectors.Read(time, column % count, vector);
            for (var k = 0; k < vector.Length; k++)
            {
                space[(time * lattice.SliceSites + k / 3) * 12 + 3 * spin + k % 3, column] = vector[k];
            }
        }

        return space;
    }

    /// <summary>ρ, with a column for each mode of a class.</summary>
    public static Matrix<Complex> Sources(DistilledSources sources, int timeClass)
    {
        var matrix = CreateMatrix.Dense<Complex>(sources.TimeClass.Count * sources.Rows, sources.ModesOfAClass);
        var rho = new Complex[sources.Rows];
        foreach (var time in sources.SlicesOf(timeClass))
        {
            for (var mode = 0; mode < sources.ModesOfAClass; mode++)
            {
                sources.Read(time, mode, rho);
                matrix.SetColumn(mode, time * rho.Length, rho.Length, CreateVector.Dense(rho));
            }
        }

        return matrix;
    }

    /// <summary>V†ψ, with a column for each mode of a class.</summary>
    public static Matrix<Complex> Perambulator(IDistilledQuark quark, int timeClass)
    {
        using var block = quark.Take(timeClass, withSolutions: false);
        var (slices, length) = (quark.Sources.TimeClass.Count, quark.Sources.BlockLength);
        var values = new Complex[slices * length];
        for (var time = 0; time < slices; time++)
        {
            block.ReadPerambulator(time, values.AsSpan(time * length, length));
        }

        return CreateMatrix.DenseOfColumnMajor(quark.Sources.ModesOfAClass, slices * quark.Sources.Rows, values)
            .Transpose();
    }

    /// <summary>ψ, with a column for each mode of a class. Each slice is read in two unequal parts.</summary>
    public static Matrix<Complex> Solutions(IDistilledQuark quark, int timeClass, Lattice lattice)
    {
        using var block = quark.Take(timeClass, withSolutions: true);
        var (length, modes) = (12 * lattice.SliceSites, quark.Sources.ModesOfAClass);
        var values = new Complex[modes * lattice.T * length];
        for (var k = 0; k < modes * lattice.T; k++)
        {
            block.ReadSolution(k / lattice.T, k % lattice.T, 0, values.AsSpan(k * length, 12));
            block.ReadSolution(k / lattice.T, k % lattice.T, 1, values.AsSpan(k * length + 12, length - 12));
        }

        return CreateMatrix.DenseOfColumnMajor(lattice.T * length, modes, values);
    }

    /// <summary>Σ V†ψ ρ† / hits</summary>
    public static Matrix<Complex> Estimate(IDistilledQuark quark) => Enumerable.Range(0, quark.Sources.TimeClasses)
        .Select(k => Perambulator(quark, k).ConjugateTransposeAndMultiply(Sources(quark.Sources, k)))
        .Aggregate((sum, term) => sum + term) / quark.Sources.Hits;

    public static void AssertClose(Matrix<Complex> expected, Matrix<Complex> actual, double tolerance) =>
        Assert.InRange((expected - actual).FrobeniusNorm(), 0, tolerance * expected.FrobeniusNorm());

    public static void AssertRefused(Func<object> work, params string[] phrases)
    {
        var message = Assert.Throws<InputException>(work).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }
}
