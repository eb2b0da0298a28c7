using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>Conjugate gradients on H² x = H γ5 b. The residual of D x = b falls at every step, whatever D is.</summary>
internal sealed class NormalEquations<T>(IDiracOperator<T> dirac) : IKrylovSolver<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Field<T> p = new(dirac.Sites), image = new(dirac.Sites);
    private readonly Tally<T> tally = new(dirac.Sites);

    public Attempt Solve(Field<T> b, Field<T> x, double tolerance, int mostIterations)
    {
        var r = b;
        dirac.Sites.ForEach(chunk =>
        {
            x[chunk].Clear();
            p[chunk].Clear();
            r[chunk].MultiplyByGamma5();
            tally.AddDot(chunk, r, r);
        });

        T gradient = default;
        for (var iteration = 0; ; iteration++)
        {
            var residual = tally.Take().Re.Map(Math.Sqrt);
            var worst = residual.Max();
            if (worst <= tolerance || !double.IsFinite(worst) || iteration >= mostIterations)
            {
                return new Attempt(worst <= tolerance, iteration);
            }

            gradient = Iterate(r, x, gradient, moving: residual.Map(value => value > tolerance / 100 ? 1 : 0));
        }
    }

    // Returns |H r|², and leaves the new |r|² in the tally.
    private T Iterate(Field<T> r, Field<T> x, T previousGradient, T moving)
    {
        dirac.ApplyHermitian(r, image, chunk => tally.AddDot(chunk, image, image));
        var gradient = tally.Take().Re;
        var beta = moving * gradient.Over(previousGradient);
        dirac.Sites.ForEach(chunk => p[chunk].ScaleAndAdd(beta, T.Of(1), image[chunk]));

        dirac.ApplyHermitian(p, image, chunk => tally.AddDot(chunk, image, image));
        var alpha = moving * gradient.Over(tally.Take().Re);
        dirac.Sites.ForEach(chunk =>
        {
            x[chunk].Add(alpha, p[chunk]);
            r[chunk].Add(default(T) - alpha, image[chunk]);
            tally.AddDot(chunk, r, r);
        });
        return gradient;
    }
}
