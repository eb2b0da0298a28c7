using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>
/// A complex number with its derivative, which arithmetic carries along. A formula in these gives an amplitude on the
/// real axis and at its poles, and its exact derivative by s or by any parameter.
/// </summary>
/// <param name="value">The number.</param>
/// <param name="derivative">Its derivative.</param>
public readonly struct ComplexDual(Complex value, Complex derivative)
{
    /// <summary>The number.</summary>
    public Complex Value => value;

    /// <summary>Its derivative.</summary>
    public Complex Derivative => derivative;

    /// <summary>The real part; NaN if there is an imaginary one beyond rounding.</summary>
    internal Dual Real => Math.Abs(value.Imaginary) <= 1e-9 * Math.Abs(value.Real) + 1e-13
        ? new Dual(value.Real, derivative.Real)
        : double.NaN;

    /// <summary>A constant.</summary>
    public static implicit operator ComplexDual(double constant) => new(constant, 0);

    /// <summary>-x.</summary>
    public static ComplexDual operator -(ComplexDual x) => new(-x.Value, -x.Derivative);

    /// <summary>a + b.</summary>
    public static ComplexDual operator +(ComplexDual a, ComplexDual b) =>
        new(a.Value + b.Value, a.Derivative + b.Derivative);

    /// <summary>a - b.</summary>
    public static ComplexDual operator -(ComplexDual a, ComplexDual b) =>
        new(a.Value - b.Value, a.Derivative - b.Derivative);

    /// <summary>a b.</summary>
    public static ComplexDual operator *(ComplexDual a, ComplexDual b) =>
        new(a.Value * b.Value, a.Derivative * b.Value + a.Value * b.Derivative);

    /// <summary>A multiple.</summary>
    public static ComplexDual operator *(double a, ComplexDual b) => new(a * b.Value, a * b.Derivative);

    /// <summary>A fraction.</summary>
    public static ComplexDual operator /(ComplexDual a, double b) => 1 / b * a;

    /// <summary>a/b.</summary>
    public static ComplexDual operator /(ComplexDual a, ComplexDual b)
    {
        var inverse = Inverse(b.Value);
        var quotient = a.Value * inverse;
        return new(quotient, (a.Derivative - quotient * b.Derivative) * inverse);
    }

    /// <summary>The root with Re ≥ 0. That of a negative number is +i√|x|.</summary>
    public ComplexDual Sqrt()
    {
        var root = Complex.Sqrt(AboveCut(value));
        return new(root, derivative == 0 ? 0 : derivative * Inverse(2 * root));
    }

    /// <summary>The logarithm with -π &lt; Im ≤ π.</summary>
    public ComplexDual Log() =>
        new(value is { Imaginary: 0, Real: > 0 } ? Math.Log(value.Real) : Complex.Log(AboveCut(value)),
            derivative * Inverse(value));

    /// <summary>The exponential.</summary>
    public ComplexDual Exp()
    {
        var power = Complex.Exp(value);
        return new(power, power * derivative);
    }

    // A fit stays on the real axis, where this is much quicker.
    private static Complex Inverse(Complex z) => z.Imaginary == 0 ? 1 / z.Real : 1 / z;

    // Arithmetic on real numbers can leave an imaginary part of -0, which would count as below the cut.
    private static Complex AboveCut(Complex z) => z.Imaginary == 0 ? z.Real : z;
}
