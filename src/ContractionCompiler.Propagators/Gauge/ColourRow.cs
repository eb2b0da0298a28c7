using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.Intrinsics.Vector256;

namespace ContractionCompiler.Propagators.Gauge;

/// <summary>A row of a colour matrix: three complex numbers, in the first three lanes of two vectors.</summary>
internal readonly struct ColourRow(Vector256<double> re, Vector256<double> im)
{
    private readonly Vector256<double> re = re;
    private readonly Vector256<double> im = im;

    [MethodImpl(AggressiveInlining)]
    public ColourRow(Complex a, Complex b, Complex c)
        : this(Create(a.Real, b.Real, c.Real, 0), Create(a.Imaginary, b.Imaginary, c.Imaginary, 0))
    {
    }

    public double SquaredNorm => Sum(re * re + im * im);

    public Complex this[int column]
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Lane(in re, column), Lane(in im, column));
    }

    [MethodImpl(AggressiveInlining)]
    public static ColourRow operator +(ColourRow a, ColourRow b) => new(a.re + b.re, a.im + b.im);

    [MethodImpl(AggressiveInlining)]
    public static ColourRow operator *(double factor, ColourRow a) => new(factor * a.re, factor * a.im);

    [MethodImpl(AggressiveInlining)]
    public static ColourRow operator *(Complex z, ColourRow a) => default(ColourRow).Plus(z, a);

    /// <summary>Σ a* b</summary>
    public static Complex Dot(ColourRow a, ColourRow b) =>
        new(Sum(a.re * b.re + a.im * b.im), Sum(a.re * b.im - a.im * b.re));

    /// <summary>(a × b)*, the row that completes an SU(3) matrix.</summary>
    public static ColourRow Third(in ColourRow a, in ColourRow b) => new(
        Complex.Conjugate(a[1] * b[2] - a[2] * b[1]),
        Complex.Conjugate(a[2] * b[0] - a[0] * b[2]),
        Complex.Conjugate(a[0] * b[1] - a[1] * b[0]));

    /// <summary>this + z a</summary>
    [MethodImpl(AggressiveInlining)]
    public ColourRow Plus(Complex z, ColourRow a)
    {
        var (x, y) = (Create(z.Real), Create(z.Imaginary));
        return new(
            MultiplyAddEstimate(-y, a.im, MultiplyAddEstimate(x, a.re, re)),
            MultiplyAddEstimate(y, a.re, MultiplyAddEstimate(x, a.im, im)));
    }

    /// <summary>this + z* a</summary>
    [MethodImpl(AggressiveInlining)]
    public ColourRow PlusConjugate(Complex z, ColourRow a)
    {
        var (x, y) = (Create(z.Real), Create(z.Imaginary));
        return new(
            MultiplyAddEstimate(y, a.im, MultiplyAddEstimate(x, a.re, re)),
            MultiplyAddEstimate(-y, a.re, MultiplyAddEstimate(x, a.im, im)));
    }

    public ColourRow Normalised() => 1 / Math.Sqrt(SquaredNorm) * this;

    [MethodImpl(AggressiveInlining)]
    private static double Lane(in Vector256<double> vector, int lane) =>
        Unsafe.Add(ref Unsafe.As<Vector256<double>, double>(ref Unsafe.AsRef(in vector)), lane);
}
