using System.Numerics;
using static System.Numerics.Complex;

namespace ContractionCompiler.Propagators.Gauge;

/// <summary>The SU(2) matrix with rows (a, b) and (-b*, a*).</summary>
internal readonly record struct Su2(Complex A, Complex B)
{
    // Kennedy and Pendleton's method accepts more often above this, and Creutz's below.
    private const double NarrowFrom = 2;

    public static Su2 operator *(Su2 x, Su2 y) =>
        new(x.A * y.A - x.B * Conjugate(y.B), x.A * y.B + x.B * Conjugate(y.A));

    /// <summary>V and k such that Re tr(R W) = k Re(R V†)₀₀ + constant, for R acting on rows i and j.</summary>
    public static (Su2 V, double K) Nearest(in ColourMatrix w, int i, int j)
    {
        var (a, b) = (Conjugate(w[i, i]) + w[j, j], Conjugate(w[j, i]) - w[i, j]);
        var k = Math.Sqrt((a * Conjugate(a) + b * Conjugate(b)).Real);
        return k > 0 ? (new Su2(a * (1 / k), b * (1 / k)), k) : (new Su2(1, 0), 0);
    }

    /// <summary>Draws from the Haar measure times exp(α Re a).</summary>
    public static Su2 Draw(double alpha, RandomStream random)
    {
        var x0 = alpha > NarrowFrom ? KennedyPendleton(alpha, random) : Creutz(alpha, random);
        var radius = Math.Sqrt(1 - x0 * x0);
        var cosTheta = 2 * random.Uniform() - 1;
        var (sinPhi, cosPhi) = Math.SinCos(Math.Tau * random.Uniform());
        var across = radius * Math.Sqrt(1 - cosTheta * cosTheta);
        return new Su2(new Complex(x0, radius * cosTheta), new Complex(across * cosPhi, across * sinPhi));
    }

    /// <summary>Multiplies rows i and j from the left.</summary>
    public void Rotate(ref ColourMatrix matrix, int i, int j)
    {
        ref var upper = ref ColourMatrix.Row(ref matrix, i);
        ref var lower = ref ColourMatrix.Row(ref matrix, j);
        (upper, lower) = ((A * upper).Plus(B, lower), (-Conjugate(B) * upper).PlusConjugate(A, lower));
    }

    // Both draw x0 with the density √(1 - x0²) exp(α x0).
    private static double KennedyPendleton(double alpha, RandomStream random)
    {
        while (true)
        {
            var cos = Math.Cos(Math.Tau * random.Uniform());
            var delta = -(Math.Log(random.Uniform()) + cos * cos * Math.Log(random.Uniform())) / alpha;
            var accept = random.Uniform();
            if (accept * accept <= 1 - delta / 2)
            {
                return 1 - delta;
            }
        }
    }

    private static double Creutz(double alpha, RandomStream random)
    {
        while (true)
        {
            var uniform = random.Uniform();
            var x0 = alpha > 1e-8 ? Math.Log(1 + uniform * (Math.Exp(2 * alpha) - 1)) / alpha - 1 : 2 * uniform - 1;
            var accept = random.Uniform();
            if (accept * accept <= 1 - x0 * x0)
            {
                return x0;
            }
        }
    }
}
