using System.Numerics;
using MathNet.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>
/// A real solid harmonic y_lm = √(4π) r^l Y_lm about the axis of a frame. It is a polynomial in z and r², times a
/// factor T_m that depends only on the place across the axis: Re (x + iy)^m, or Im (x + iy)^|m| for m &lt; 0.
/// </summary>
internal readonly record struct Harmonic(int L, int M)
{
    /// <summary>The terms c z^k (r²)^j of the polynomial, from the |m|-th derivative of Legendre's P_l.</summary>
    public IEnumerable<(double Coefficient, int ZPower, int RPower)> Polynomial
    {
        get
        {
            var (l, m) = (L, Math.Abs(M));
            var norm = Math.Sqrt((2 * l + 1) * (m == 0 ? 1 : 2) * Factorial(l - m) / Factorial(l + m)) / (1 << l);
            return from j in Enumerable.Range(0, (l - m) / 2 + 1)
                   let size = Factorial(2 * l - 2 * j) / (Factorial(j) * Factorial(l - j) * Factorial(l - m - 2 * j))
                   select ((j % 2 == 0 ? norm : -norm) * size, l - m - 2 * j, j);
        }
    }

    /// <summary>Those of one l, with m in the order 0, 1, -1, 2, ….</summary>
    public static Harmonic[] Of(int l) =>
        [.. Enumerable.Range(0, 2 * l + 1).Select(i => new Harmonic(l, i % 2 == 1 ? (i + 1) / 2 : -i / 2))];

    /// <summary>T_m.</summary>
    public static double Across(int m, Position r)
    {
        var power = Complex.One;
        for (var n = 0; n < Math.Abs(m); n++)
        {
            power *= new Complex(r.X, r.Y);
        }

        return m < 0 ? power.Imaginary : power.Real;
    }

    public double At(Position r)
    {
        var squared = r.X * r.X + r.Y * r.Y + r.Z * r.Z;
        return Across(M, r)
            * Polynomial.Sum(term => term.Coefficient * Math.Pow(r.Z, term.ZPower) * Math.Pow(squared, term.RPower));
    }

    private static double Factorial(int n) => SpecialFunctions.Factorial(n);
}

/// <summary>A point in the coordinates of a frame, whose Z is along d.</summary>
internal readonly record struct Position(double X, double Y, double Z)
{
    /// <summary>
    /// X is across both the axis and the lattice's z, so that mirror planes lie along the coordinates.
    /// </summary>
    public static Position Of(Momentum n, Momentum axis)
    {
        var x = axis is { X: 0, Y: 0 } ? new(1, 0, 0) : axis.Cross(new(0, 0, 1));
        double Along(Momentum direction) => n.Dot(direction) / Math.Sqrt(direction.Squared);
        return new(Along(x), Along(axis.Cross(x)), Along(axis));
    }
}
