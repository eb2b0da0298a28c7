using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>
/// Solves D x = b by corrections that are found in single precision. The residual that decides when to stop is always
/// the true one, in double precision.
/// </summary>
/// <param name="dirac">The operator.</param>
/// <param name="lowModes">These are solved for directly, before each correction, so that they do not slow it.</param>
/// <param name="methods">Each is used until it stalls, and then the next.</param>
/// <param name="reach">The factor by which one correction can be trusted to cut the residual.</param>
internal sealed class MixedPrecisionSolver<TSingle, TDouble>(
    IDiracOperator<TDouble> dirac,
    LowModes<TDouble> lowModes,
    IReadOnlyList<Lazy<IKrylovSolver<TSingle>>> methods,
    double reach)
    where TSingle : unmanaged, ILanes<TSingle>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private const string Advice =
        "The mass may be too near the critical one: try a heavier mass, more iterations or a looser residual.";

    private readonly Field<TDouble> r = new(dirac.Sites);
    private readonly Field<TSingle> defect = new(dirac.Sites), correction = new(dirac.Sites);
    private readonly Tally<TDouble> tally = new(dirac.Sites);
    private TDouble sourceNorm, residualNorm;

    private double WorstResidual => residualNorm.Over(sourceNorm).Max();

    /// <summary>Solves to a relative residual in every lane, and returns the number of iterations.</summary>
    public int Solve(Field<TDouble> b, Field<TDouble> x, double tolerance, int mostIterations)
    {
        Start(b, x);
        var (iterations, method) = (0, 0);
        while (WorstResidual is var before && !(before <= tolerance))
        {
            if (method == methods.Count || iterations >= mostIterations)
            {
                throw new ConvergenceException(FormattableString.Invariant(
                    $"The solver did not reach a residual of {tolerance:g2} in {iterations} iterations. {Advice}"));
            }

            Deflate(b, x);
            iterations += Correct(b, x, methods[method].Value, tolerance, mostIterations - iterations);
            method += WorstResidual <= Math.Max(before / 2, tolerance) ? 0 : 1;
        }

        return iterations;
    }

    private void Start(Field<TDouble> b, Field<TDouble> x)
    {
        dirac.Sites.ForEach(chunk =>
        {
            x[chunk].Clear();
            b[chunk].CopyTo(r[chunk]);
            tally.AddDot(chunk, r, r);
        });
        sourceNorm = residualNorm = tally.Take().Re.Map(Math.Sqrt);
    }

    // x += Σ u u† γ5 r / λ
    private void Deflate(Field<TDouble> b, Field<TDouble> x)
    {
        if (lowModes.Eigenvalues.Count > 0)
        {
            r.MultiplyByGamma5();
            lowModes.AddTo(x, lowModes.Overlaps(r), lambda => 1 / lambda);
            UpdateResidual(b, x);
        }
    }

    // x += D⁻¹ r, roughly. What a stalled method leaves may be worse than nothing, so it is dropped.
    private int Correct(
        Field<TDouble> b, Field<TDouble> x, IKrylovSolver<TSingle> method, double tolerance, int mostIterations)
    {
        defect.Assign(TDouble.Of(1).Over(residualNorm), r);
        var goal = Math.Max(reach, 0.95 * tolerance / WorstResidual);
        var attempt = method.Solve(defect, correction, goal, mostIterations);
        if (attempt.Converged)
        {
            x.Add(residualNorm, correction);
            UpdateResidual(b, x);
        }

        return attempt.Iterations;
    }

    // r = b - D x
    private void UpdateResidual(Field<TDouble> b, Field<TDouble> x)
    {
        dirac.Apply(x, r, chunk =>
        {
            r[chunk].ScaleAndAdd(TDouble.Of(-1), TDouble.Of(1), b[chunk]);
            tally.AddDot(chunk, r, r);
        });
        residualNorm = tally.Take().Re.Map(Math.Sqrt);
    }
}
