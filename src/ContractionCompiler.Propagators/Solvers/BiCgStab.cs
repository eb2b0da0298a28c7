using System.Runtime.CompilerServices;
using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>Van der Vorst's BiCGStab: the quickest method for Wilson quarks, but one that can stall.</summary>
internal sealed class BiCgStab<T>(IDiracOperator<T> dirac) : IKrylovSolver<T>
    where T : unmanaged, ILanes<T>
{
    // It has stalled when this many iterations bring no new lowest residual.
    private const int Patience = 200;

    private readonly Field<T> shadow = new(dirac.Sites), p = new(dirac.Sites);
    private readonly Field<T> v = new(dirac.Sites), t = new(dirac.Sites);
    private readonly Tally<T> first = new(dirac.Sites), second = new(dirac.Sites), third = new(dirac.Sites);

    // The shadow is the source, and a diluted one is zero on most parts of the lattice.
    private readonly bool[] isInShadow = new bool[dirac.Sites.Parts];

    public Attempt Solve(Field<T> b, Field<T> x, double tolerance, int mostIterations)
    {
        var rho = Start(b, x);
        var (square, lowest, lowestAt) = (rho.Re, double.PositiveInfinity, 0);
        for (var iteration = 0; ; iteration++)
        {
            var worst = Math.Sqrt(square.Max());
            (lowest, lowestAt) = worst < lowest ? (worst, iteration) : (lowest, lowestAt);
            var hasStalled = !double.IsFinite(worst) || iteration >= lowestAt + Patience;
            if (worst <= tolerance || hasStalled || iteration >= mostIterations)
            {
                return new Attempt(worst <= tolerance, iteration);
            }

            // A lane far ahead of the others stops, or its scalars would underflow.
            var moving = square.Map(value => Math.Sqrt(value) > tolerance / 100 ? 1 : 0);
            (rho, square) = Iterate(b, x, rho, moving);
        }
    }

    private ComplexLanes<T> Start(Field<T> r, Field<T> x)
    {
        dirac.Sites.ForEach(chunk =>
        {
            x[chunk].Clear();
            r[chunk].CopyTo(shadow[chunk]);
            r[chunk].CopyTo(p[chunk]);
            first.AddDot(chunk, r, r);
            isInShadow[chunk.Part] = first[chunk][0].Re.Max() != 0;
        });
        return first.Take();
    }

    private void AddShadowDot(Tally<T> tally, Chunk chunk, Field<T> field)
    {
        if (isInShadow[chunk.Part])
        {
            tally.AddDot(chunk, shadow, field);
        }
    }

    private (ComplexLanes<T> Rho, T Square) Iterate(Field<T> r, Field<T> x, ComplexLanes<T> rho, T moving)
    {
        dirac.Apply(p, v, chunk => AddShadowDot(first, chunk, v));
        var shadowV = first.Take();
        var alpha = moving * rho / shadowV;
        dirac.Sites.ForEach(chunk => r[chunk].Add(-alpha, v[chunk]));

        dirac.Apply(r, t, chunk =>
        {
            first.AddDot(chunk, t, r);
            second.AddDot(chunk, t, t);
            AddShadowDot(third, chunk, t);
        });
        var (omega, shadowT) = (moving * first.Take() / second.Take(), third.Take());

        // r is now orthogonal to the shadow, so β is known before r's last update and one pass can do the rest.
        var beta = -(moving * shadowT / shadowV);
        dirac.Sites.ForEach(chunk =>
        {
            Update(chunk, x, r, alpha, beta, omega);
            AddShadowDot(first, chunk, r);
            second.AddDot(chunk, r, r);
        });
        return (first.Take(), second.Take().Re);
    }

    // x += α p + ω r;  r -= ω t;  p = r + β (p - ω v)
    [MethodImpl(Compile.AsKernel)]
    private void Update(
        Chunk chunk, Field<T> x, Field<T> r, ComplexLanes<T> alpha, ComplexLanes<T> beta, ComplexLanes<T> omega)
    {
        Span<ComplexLanes<T>> xs = x[chunk], rs = r[chunk], ps = p[chunk], vs = v[chunk], ts = t[chunk];
        var minusOmega = -omega;
        for (var k = 0; k < xs.Length; k++)
        {
            xs[k] = xs[k].Plus(alpha, ps[k]).Plus(omega, rs[k]);
            rs[k] = rs[k].Plus(minusOmega, ts[k]);
            ps[k] = rs[k].Plus(beta, ps[k].Plus(minusOmega, vs[k]));
        }
    }
}
