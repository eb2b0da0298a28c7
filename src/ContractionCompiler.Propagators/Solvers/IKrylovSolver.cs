using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

internal readonly record struct Attempt(bool Converged, int Iterations);

/// <summary>One method of solving D x = b, in one precision.</summary>
internal interface IKrylovSolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Starts from x = 0, and ends when no lane's residual is above the tolerance. Each lane of b should have a norm
    /// near 1, or be zero. It is overwritten.
    /// </summary>
    Attempt Solve(Field<T> b, Field<T> x, double tolerance, int mostIterations);
}
