using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Solvers;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>The lowest modes of -∇² on one slice.</summary>
/// <param name="Eigenvalues">In ascending order.</param>
/// <param name="Vectors">Three colours for each site.</param>
/// <param name="Gap">From the last eigenvalue to an estimate of the next.</param>
internal sealed record SliceModes(double[] Eigenvalues, Complex[][] Vectors, double Gap);

/// <summary>
/// Finds the modes of one slice by filtering a whole subspace, which finds every copy of a repeated eigenvalue.
/// </summary>
internal sealed class SliceEigensolver(SliceLinks links, int count, WorkOptions options) : ILaneWork<SliceModes>
{
    private const int MostIterations = 200;
    private const int MostDegree = 500;

    // With any more from one filter, the lowest modes would swamp the rest in single precision.
    private const double MostGrowth = 5000;

    private readonly SiteRange groups = new(0, ShiftedLaplacian.Groups(links.Sites), options);
    private readonly int dimension = links.Sites * LinkMatrix.Colours;

    /// <summary>Whether a subspace is so much of the whole that a dense matrix is diagonalised instead.</summary>
    public static bool IsMostOf(int size, double dimension) => size + VectorWidth.Widest.Lanes > dimension / 2;

    public SliceModes Run<TSingle, TDouble>()
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        var laplacian = new ShiftedLaplacian<TDouble>(links, groups);
        var subspace = new Subspace<TDouble>(laplacian);
        if (!TryIterating<TSingle, TDouble>(subspace))
        {
            subspace = new Subspace<TDouble>(laplacian);
            subspace.SpanEverything();
        }

        var (modes, eigenvalues) = (subspace.Lowest(count), subspace.Eigenvalues);
        return new SliceModes(
            [.. modes.Eigenvalues.Select(eigenvalue => eigenvalue - ShiftedLaplacian.Shift)],
            [.. Enumerable.Range(0, count).Select(mode => Vector(modes[mode].Field, modes[mode].Lane))],
            count < dimension ? eigenvalues[count] - eigenvalues[count - 1] : double.PositiveInfinity);
    }

    private bool TryIterating<TSingle, TDouble>(Subspace<TDouble> subspace)
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        var filter = new LaplacianFilter<TSingle, TDouble>(new ShiftedLaplacian<TSingle>(links, groups));
        var (size, error, cut) = (Eigensolver.SubspaceSize(count), double.PositiveInfinity, double.PositiveInfinity);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            if (IsMostOf(size, dimension))
            {
                return false;
            }

            subspace.Widen(size);
            subspace.Rediagonalise();
            var (previousError, previousCut) = (error, cut);
            (error, cut) = (subspace.Errors[..count].Max(), subspace.Eigenvalues[^1]);
            if (error <= LaplacianEigenvectors.Residual)
            {
                return true;
            }

            Filter(subspace, filter);

            // There is no gap to work with if a cluster of eigenvalues runs past the end of the subspace.
            var isStuck = error > previousError / 2 && Math.Abs(cut / previousCut - 1) < 0.002;
            size = isStuck ? subspace.Eigenvalues.Length * 3 / 2 : size;
        }

        throw new ConvergenceException(FormattableString.Invariant(
            $"The {count} lowest eigenvectors of the Laplacian stopped at a residual of {error:g2}. Try a few more."));
    }

    // Each block gets as high a degree as is safe, but no more than it needs. Spare vectors go with the last mode.
    private void Filter<TSingle, TDouble>(Subspace<TDouble> subspace, LaplacianFilter<TSingle, TDouble> filter)
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        var (eigenvalues, errors, cut) = (subspace.Eigenvalues, subspace.Errors, subspace.Eigenvalues[^1]);
        var safe = filter.DegreeFor(MostGrowth, Math.Max(ShiftedLaplacian.Shift, eigenvalues[0] - errors[0]), cut);
        foreach (var (block, (u, r, lambda)) in subspace.Blocks.Index())
        {
            var end = Math.Min((block + 1) * TDouble.Count, count);
            var gain = 3 * errors[Math.Max(0, end - TDouble.Count)..end].Max() / LaplacianEigenvectors.Residual;
            if (gain > 1)
            {
                var needed = filter.DegreeFor(gain, eigenvalues[end - 1], cut);
                filter.Apply(u, r, lambda, cut, (int)Math.Clamp(Math.Min(safe, needed) + 1, 2, MostDegree));
            }
        }
    }

    // The phase makes the first number real and positive, so that it does not depend on the way here.
    private Complex[] Vector<T>(Field<T> field, int lane)
        where T : unmanaged, ILanes<T>
    {
        var numbers = field[new Chunk(0, groups.Count, 0)];
        var phase = Complex.FromPolarCoordinates(1, -numbers[0][lane].Phase);
        var vector = new Complex[dimension];
        for (var k = 0; k < dimension; k++)
        {
            vector[k] = phase * numbers[k][lane];
        }

        return vector;
    }
}
