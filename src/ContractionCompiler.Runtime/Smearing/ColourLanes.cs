using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Simd = ContractionCompiler.Runtime.Cpu.Simd256<double>;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>
/// Four colour vectors at one site, one in each SIMD lane, so that a link which is loaded serves them all. They are
/// the spins of a spinor, or belong to different fields.
/// </summary>
internal struct ColourLanes
{
    public const int Lanes = 4;

    // Inside its caller, a product with a link would run the JIT out of budget for inlining the arithmetic.
    private const MethodImplOptions AsKernel = AggressiveOptimization | NoInlining;

    private Colour red, green, blue;

    [MethodImpl(AggressiveInlining)]
    public static ColourLanes operator *(double factor, in ColourLanes q) =>
        new() { red = q.red.Times(factor), green = q.green.Times(factor), blue = q.blue.Times(factor) };

    /// <summary>this += factor × q</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(double factor, in ColourLanes q)
    {
        red = red.Plus(factor, q.red);
        green = green.Plus(factor, q.green);
        blue = blue.Plus(factor, q.blue);
    }

    /// <summary>this += U q</summary>
    [MethodImpl(AsKernel)]
    public void Add(in LinkMatrix u, in ColourLanes q)
    {
        red = red.Plus(u[0], q.red).Plus(u[1], q.green).Plus(u[2], q.blue);
        green = green.Plus(u[3], q.red).Plus(u[4], q.green).Plus(u[5], q.blue);
        blue = blue.Plus(u[6], q.red).Plus(u[7], q.green).Plus(u[8], q.blue);
    }

    /// <summary>this += U† q</summary>
    [MethodImpl(AsKernel)]
    public void AddAdjoint(in LinkMatrix u, in ColourLanes q)
    {
        red = red.PlusConjugate(u[0], q.red).PlusConjugate(u[3], q.green).PlusConjugate(u[6], q.blue);
        green = green.PlusConjugate(u[1], q.red).PlusConjugate(u[4], q.green).PlusConjugate(u[7], q.blue);
        blue = blue.PlusConjugate(u[2], q.red).PlusConjugate(u[5], q.green).PlusConjugate(u[8], q.blue);
    }

    private readonly struct Colour(Vector256<double> re, Vector256<double> im)
    {
        private readonly Vector256<double> re = re, im = im;

        [MethodImpl(AggressiveInlining)]
        public Colour Times(double factor) => new(factor * re, factor * im);

        [MethodImpl(AggressiveInlining)]
        public Colour Plus(double factor, in Colour q) => new(re + factor * q.re, im + factor * q.im);

        [MethodImpl(AggressiveInlining)]
        public Colour Plus(in Complex z, in Colour q)
        {
            var (x, y) = (Vector256.Create(z.Real), Vector256.Create(z.Imaginary));
            return new(
                Simd.MultiplySubtract(y, q.im, Simd.MultiplyAdd(x, q.re, re)),
                Simd.MultiplyAdd(y, q.re, Simd.MultiplyAdd(x, q.im, im)));
        }

        [MethodImpl(AggressiveInlining)]
        public Colour PlusConjugate(in Complex z, in Colour q)
        {
            var (x, y) = (Vector256.Create(z.Real), Vector256.Create(z.Imaginary));
            return new(
                Simd.MultiplyAdd(y, q.im, Simd.MultiplyAdd(x, q.re, re)),
                Simd.MultiplySubtract(y, q.re, Simd.MultiplyAdd(x, q.im, im)));
        }
    }
}
