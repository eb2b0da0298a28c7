using System.Numerics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>Products that are large enough to be cut up in rows, in depth and in columns.</summary>
public sealed class MatrixProductTests
{
    private const int Modes = 601;

    [Theory]
    [InlineData(128, 1)]
    [InlineData(256, 1)]
    [InlineData(256, 7)]
    [InlineData(512, 5)]
    public void MatchThePlainSum(int bits, int skipEvery)
    {
        var live = new ModeCount(Modes).LiveModes(1);
        var modes = new QuarkModes(new Dictionary<string, LiveModes> { ["light"] = live });
        var options = new ContractionOptions { Threads = 2, VectorBits = bits };
        using var backend = new CpuBackend(new Job(TimelikePion.Contractions, new(1, 1, 1, 1), modes, options));
        ModeSet Some(int count) =>
            live.Space.Of([.. Enumerable.Range(0, Modes).Where(n => skipEvery == 1 || n % skipEvery > 0).Take(count)]);
        var (rows, inner, columns, all) = (Some(263), Some(271), Some(149), live.Space.All);
        using var batch = backend.Algebra.Allocate([rows, inner, rows], [all, all, columns]);
        var (a, b, c) = (Fill(batch.Matrices[0]), Fill(batch.Matrices[1]), Fill(batch.Matrices[2]));
        var factor = new Complex(0.5, -2);

        backend.Algebra.Evaluate([batch.Matrices[2]], factor, [batch.Matrices[0]], [batch.Matrices[1]], false);

        var found = new Complex[c.Length];
        batch.Matrices[2].Read(0, found);
        for (var n = 0; n < c.Length; n += 11)
        {
            var (row, column) = Math.DivRem(n, columns.Count);
            for (var k = 0; k < inner.Count; k++)
            {
                c[n] += factor * a[row * Modes + inner.Modes[k]] * b[k * Modes + columns.Modes[column]];
            }

            Assert.InRange((found[n] - c[n]).Magnitude, 0, 1e-12);
        }
    }

    private static Complex[] Fill(Matrix matrix)
    {
        var random = new Random((int)matrix.Elements);
        Complex Draw(int _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        Complex[] values = [.. Enumerable.Range(0, (int)matrix.Elements).Select(Draw)];
        matrix.Write(0, values);
        return values;
    }
}
