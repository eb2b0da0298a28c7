using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

internal static class Eigensolver
{
    /// <summary>How many vectors are iterated to get so many modes. The spare ones put a gap above the last.</summary>
    public static int SubspaceSize(int modes) => modes + Math.Max(8, modes / 4);
}

/// <summary>
/// Finds the lowest modes of H = γ5 D by filtering a whole subspace, a vector to a lane. Unlike Lanczos's method, that
/// finds every copy of a repeated eigenvalue: the zero modes of the overlap operator, or the levels of a free field.
/// </summary>
internal sealed class Eigensolver<TSingle, TDouble>(IDiracOperator<TDouble> exact, IDiracOperator<TSingle> fast)
    where TSingle : unmanaged, ILanes<TSingle>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private const int MostIterations = 100;
    private const int MostExtraVectors = 512;
    private const int MostDegree = 500;

    // With any more from one filter, the lowest modes would swamp the rest in single precision.
    private const double MostGrowth = 5000;

    private readonly ChebyshevFilter<TSingle, TDouble> filter = new(fast);
    private readonly Subspace<TDouble> subspace = new(exact);
    private readonly double dimension = (double)exact.Sites.Count * Spinor.Components;

    /// <summary>Iterates until |H u - λ u| is within the tolerance for each of the modes.</summary>
    public LowModes<TDouble> Find(int modes, double tolerance, Action<double>? progress = null)
    {
        if (Eigensolver.SubspaceSize(modes) + TDouble.Count > dimension / 3)
        {
            subspace.SpanEverything();
        }
        else
        {
            Iterate(modes, tolerance, progress);
        }

        return subspace.Lowest(modes);
    }

    private void Iterate(int modes, double tolerance, Action<double>? progress)
    {
        var size = Eigensolver.SubspaceSize(modes);
        var largest = (int)Math.Min(size + MostExtraVectors, dimension / 2);
        subspace.Widen(size);
        var (error, cut, lowestError) = (double.PositiveInfinity, double.PositiveInfinity, 1.0);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            subspace.Rediagonalise();
            var (previousError, previousCut) = (error, cut);
            (error, cut) = (subspace.Errors[..modes].Max(), subspace.Eigenvalues.Max(Math.Abs));
            if (error <= tolerance)
            {
                return;
            }

            lowestError = Math.Min(lowestError, error);
            progress?.Invoke(Math.Log(lowestError) / Math.Log(tolerance));
            Filter(cut, Degree(cut, Math.Abs(subspace.Eigenvalues[modes - 1]), error / tolerance));

            // There is no gap to work with if a cluster of eigenvalues runs past the end of the subspace.
            if (error > previousError / 2 && Math.Abs(cut / previousCut - 1) < 0.002)
            {
                subspace.Widen(Math.Min(largest, subspace.Eigenvalues.Length * 3 / 2));
            }
        }

        throw new ConvergenceException(FormattableString.Invariant(
            $"The {modes} lowest modes reached a residual of {error:g2}, not {tolerance:g2}. Try a looser one."));
    }

    // As high as is safe for the lowest mode, but no higher than the highest one needs.
    private int Degree(double cut, double highest, double gainNeeded)
    {
        var lowest = Math.Max(0, Math.Abs(subspace.Eigenvalues[0]) - subspace.Errors[0]);
        var safe = filter.DegreeFor(MostGrowth, lowest, cut);
        var needed = filter.DegreeFor(3 * gainNeeded, highest, cut);
        return (int)Math.Clamp(Math.Min(safe, needed) + 1, 2, MostDegree);
    }

    private void Filter(double cut, int degree)
    {
        foreach (var (u, r, lambda) in subspace.Blocks)
        {
            filter.Apply(u, r, lambda, cut, degree);
        }
    }
}
