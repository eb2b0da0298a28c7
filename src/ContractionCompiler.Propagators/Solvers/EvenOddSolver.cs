using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>Solves on the odd sites, and gets the even ones from those.</summary>
internal sealed class EvenOddSolver<T>(SchurOperator<T> schur, IKrylovSolver<T> oddSolver) : IKrylovSolver<T>
    where T : unmanaged, ILanes<T>
{
    public Attempt Solve(Field<T> b, Field<T> x, double tolerance, int mostIterations)
    {
        schur.Reduce(b);
        var attempt = oddSolver.Solve(b, x, tolerance, mostIterations);
        schur.Complete(b, x);
        return attempt;
    }
}
