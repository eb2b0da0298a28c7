using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>A complex 3×3 matrix, row by row, as <see cref="ISpatialLinks"/> lays it out.</summary>
[InlineArray(Entries)]
internal struct LinkMatrix
{
    public const int Colours = 3;
    public const int Entries = Colours * Colours;

    // Enough for double precision where the exponent's norm is at most 1.
    private const int TaylorTerms = 18;

    private Complex first;

    public readonly Complex Trace => this[0] + this[4] + this[8];

    [MethodImpl(AggressiveOptimization)]
    public static LinkMatrix operator *(in LinkMatrix a, in LinkMatrix b)
    {
        LinkMatrix product = default;
        for (var row = 0; row < Entries; row += Colours)
        {
            Vector128<double> red = default, green = default, blue = default;
            for (var k = 0; k < Colours; k++)
            {
                var factor = a[row + k];
                var (re, im) = (Vector128.Create(factor.Real), Vector128.Create(-factor.Imaginary, factor.Imaginary));
                red += Times(re, im, b[Colours * k]);
                green += Times(re, im, b[Colours * k + 1]);
                blue += Times(re, im, b[Colours * k + 2]);
            }

            (product[row], product[row + 1], product[row + 2]) = (Number(red), Number(green), Number(blue));
        }

        return product;
    }

    /// <summary>this + factor × other</summary>
    [MethodImpl(AggressiveOptimization)]
    public readonly LinkMatrix Plus(Complex factor, in LinkMatrix other)
    {
        var sum = this;
        for (var k = 0; k < Entries; k++)
        {
            sum[k] += factor * other[k];
        }

        return sum;
    }

    /// <summary>this + value × 1</summary>
    public readonly LinkMatrix Plus(Complex value)
    {
        var sum = this;
        (sum[0], sum[4], sum[8]) = (sum[0] + value, sum[4] + value, sum[8] + value);
        return sum;
    }

    [MethodImpl(AggressiveOptimization)]
    public readonly LinkMatrix Adjoint()
    {
        LinkMatrix adjoint = default;
        for (var k = 0; k < Entries; k++)
        {
            adjoint[k] = Complex.Conjugate(this[k % Colours * Colours + k / Colours]);
        }

        return adjoint;
    }

    /// <summary>The Frobenius norm of U U† - 1.</summary>
    public readonly double DistanceFromUnitary()
    {
        var excess = (this * Adjoint()).Plus(-1);
        return Math.Sqrt((excess * excess).Trace.Real);
    }

    /// <summary>e^X, for a traceless anti-Hermitian X.</summary>
    [MethodImpl(AggressiveOptimization)]
    public readonly LinkMatrix Exponential()
    {
        var square = this * this;
        var (t, d) = (square.Trace.Real / 2, new Complex(0, (square * this).Trace.Imaginary / 3));
        if (t < -0.5 && double.IsFinite(t))
        {
            var root = default(LinkMatrix).Plus(0.5, this).Exponential();
            return root * root;
        }

        // Horner's rule on c0 + c1 X + c2 X², since X³ = t X + d by Cayley and Hamilton.
        var (c0, c1, c2) = (Complex.One, Complex.Zero, Complex.Zero);
        for (var n = TaylorTerms; n > 0; n--)
        {
            var share = 1.0 / n;
            (c0, c1, c2) = (1 + share * (d * c2), share * (c0 + t * c2), share * c1);
        }

        return default(LinkMatrix).Plus(c0).Plus(c1, this).Plus(c2, square);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<double> Times(Vector128<double> re, Vector128<double> signedIm, Complex z) =>
        re * Vector128.Create(z.Real, z.Imaginary) + signedIm * Vector128.Create(z.Imaginary, z.Real);

    [MethodImpl(AggressiveInlining)]
    private static Complex Number(Vector128<double> parts) => new(parts[0], parts[1]);
}
