using System.Numerics;
using ContractionCompiler.Runtime.Fields;

namespace ContractionCompiler.Tests;

/// <summary>The factors of a meson field written out in full, sharing nothing with the compiler.</summary>
internal static class DiracMatrices
{
    private static readonly Complex I = Complex.ImaginaryOne;

    private static readonly Complex[][,] Gammas =
    [
        new Complex[,] { { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, 1, 0 }, { 0, 0, 0, 1 } },
        new Complex[,] { { 0, 0, 0, I }, { 0, 0, I, 0 }, { 0, -I, 0, 0 }, { -I, 0, 0, 0 } },
        new Complex[,] { { 0, 0, 0, -1 }, { 0, 0, 1, 0 }, { 0, 1, 0, 0 }, { -1, 0, 0, 0 } },
        new Complex[,] { { 0, 0, I, 0 }, { 0, 0, 0, -I }, { -I, 0, 0, 0 }, { 0, I, 0, 0 } },
        new Complex[,] { { 0, 0, 1, 0 }, { 0, 0, 0, 1 }, { 1, 0, 0, 0 }, { 0, 1, 0, 0 } },
        new Complex[,] { { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, -1, 0 }, { 0, 0, 0, -1 } },
    ];

    /// <summary>The non-zero entries of the product that the name spells.</summary>
    public static (int Row, int Column, Complex Value)[] Entries(GammaProduct gamma)
    {
        int[] factors = [.. gamma.ToString().Where(char.IsDigit).Select(digit => digit - '0'), 0, 0];
        var spins = Enumerable.Range(0, 4);
        return [..
            from row in spins
            from middle in spins
            from column in spins
            let value = Gammas[factors[0]][row, middle] * Gammas[factors[1]][middle, column]
            where value != Complex.Zero
            select (row, column, value)];
    }

    /// <summary>L^(-3/2) e^(-ip·x)</summary>
    public static Complex PlaneWave(Lattice lattice, Momentum p, int site)
    {
        var (x, y, z) = (site % lattice.X, site / lattice.X % lattice.Y, site / lattice.X / lattice.Y);
        var turns = (double)p.X * x / lattice.X + (double)p.Y * y / lattice.Y + (double)p.Z * z / lattice.Z;
        return Complex.FromPolarCoordinates(1 / Math.Sqrt(lattice.SliceSites), -2 * Math.PI * turns);
    }
}
