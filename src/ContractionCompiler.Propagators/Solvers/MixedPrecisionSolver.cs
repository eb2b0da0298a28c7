using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>
/// Solves D x = b by corrections that are found in single precision. The residual that decides when to stop is always
/// the true one, in double precision.
/// </summary>
/// <param name="dirac">The operator.</param>
/// <param name="methods">Each is used until it stalls, and then the next.</param>
/// <param name="reach">The factor by which one correction can be trusted to cut the residual.</param>
internal sealed class MixedPrecisionSolver<TSingle, TDouble>(
    IDiracOperator<TDouble> dirac, IReadOnlyList<Lazy<IKrylovSolver<TSingle>>> methods, double reach)
    where TSingle : unmanaged, ILanes<TSingle>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly Field<TDouble> r = new(dirac.Sites);
    private readonly Field<TSingle> defect = new(dirac.Sites), correction = new(dirac.Sites);
    private readonly Tally<TDouble> tally = new(dirac.Sites);

    /// <summary>Solves to a relative residual in every lane, and returns the number of iterations.</summary>
    public int Solve(Field<TDouble> b, Field<TDouble> x, double tolerance, int mostIterations)
    {
        var sourceNorm = Start(b, x);
        var (norm, iterations, method) = (sourceNorm, 0, 0);
        while (norm.Over(sourceNorm).Max() is var worst && !(worst <= tolerance))
        {
            if (method == methods.Count || iterations >= mostIterations)
            {
                throw new ConvergenceException(FormattableString.Invariant(
                    $"The solver did not reach a residual of {tolerance:g2} in {iterations} iterations. {Advice}"));
            }

            defect.Assign(TDouble.Of(1).Over(norm), r);
            var goal = Math.Max(reach, 0.95 * tolerance / worst);
            var attempt = methods[method].Value.Solve(defect, correction, goal, mostIterations - iterations);
            iterations += attempt.Iterations;
            norm = attempt.Converged ? Correct(b, x, norm) : norm;
            method += norm.Over(sourceNorm).Max() <= Math.Max(worst / 2, tolerance) ? 0 : 1;
        }

        return iterations;
    }

    private static string Advice =>
        "The mass may be too near the critical one: try a heavier mass, more iterations or a looser residual.";

    private TDouble Start(Field<TDouble> b, Field<TDouble> x)
    {
        dirac.Sites.ForEach(chunk =>
        {
            x[chunk].Clear();
            b[chunk].CopyTo(r[chunk]);
            tally.AddDot(chunk, r, r);
        });
        return tally.Take().Re.Map(Math.Sqrt);
    }

    // Adds the correction to x, and returns the norm of the new r = b - D x.
    private TDouble Correct(Field<TDouble> b, Field<TDouble> x, TDouble scale)
    {
        x.Add(scale, correction);
        dirac.Apply(x, r, chunk =>
        {
            r[chunk].ScaleAndAdd(TDouble.Of(-1), TDouble.Of(1), b[chunk]);
            tally.AddDot(chunk, r, r);
        });
        return tally.Take().Re.Map(Math.Sqrt);
    }
}
