using System.Numerics;
using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;
using MathNet.Numerics.LinearAlgebra;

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
    private List<Field<TDouble>> vectors = [], residuals = [];
    private double[] eigenvalues = [], errors = [];

    /// <summary>Iterates until |H u - λ u| is within the tolerance for each of the modes.</summary>
    public LowModes<TDouble> Find(int modes, double tolerance, Action<double>? progress = null)
    {
        var size = Eigensolver.SubspaceSize(modes);
        var largest = (int)Math.Min(size + MostExtraVectors, exact.Sites.Count / 2.0 * Spinor.Components);
        Widen(size);
        var (error, cut, lowestError) = (double.PositiveInfinity, double.PositiveInfinity, 1.0);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            Rediagonalise();
            var (previousError, previousCut) = (error, cut);
            (error, cut) = (errors[..modes].Max(), eigenvalues.Max(Math.Abs));
            if (error <= tolerance)
            {
                return Lowest(modes);
            }

            lowestError = Math.Min(lowestError, error);
            progress?.Invoke(Math.Log(lowestError) / Math.Log(tolerance));
            Filter(cut, Degree(cut, Math.Abs(eigenvalues[modes - 1]), error / tolerance));

            // There is no gap to work with if a cluster of eigenvalues runs past the end of the subspace.
            if (error > previousError / 2 && Math.Abs(cut / previousCut - 1) < 0.002)
            {
                Widen(Math.Min(largest, eigenvalues.Length * 3 / 2));
            }
        }

        throw new ConvergenceException(FormattableString.Invariant(
            $"The {modes} lowest modes reached a residual of {error:g2}, not {tolerance:g2}. Try a looser one."));
    }

    private static int Blocks(int count) => (count + TDouble.Count - 1) / TDouble.Count;

    private static Matrix<Complex> Gram(List<Field<TDouble>> left, List<Field<TDouble>> right)
    {
        var basis = new Basis<TDouble>(left);
        var overlaps = right.ConvertAll(basis.Overlaps);
        return CreateMatrix.Dense(
            basis.Count, basis.Count, (i, j) => overlaps[j / TDouble.Count][i][j % TDouble.Count]);
    }

    private static void Rotate(List<Field<TDouble>> from, Matrix<Complex> rotation, List<Field<TDouble>> to)
    {
        var basis = new Basis<TDouble>(from);
        foreach (var (block, field) in to.Index())
        {
            var coefficients = new ComplexLanes<TDouble>[basis.Count];
            var columns = rotation.SubMatrix(0, basis.Count, block * TDouble.Count, TDouble.Count);
            foreach (var (row, lane, value) in columns.EnumerateIndexed())
            {
                coefficients[row][lane] = value;
            }

            field.Clear();
            basis.AddTo(field, coefficients);
        }
    }

    private void Widen(int count)
    {
        while (vectors.Count < Blocks(count))
        {
            vectors.Add(RandomBlock(vectors.Count));
            residuals.Add(new Field<TDouble>(exact.Sites));
        }
    }

    private Field<TDouble> RandomBlock(int block)
    {
        var field = new Field<TDouble>(exact.Sites);
        field.Sites.ForEach(chunk =>
        {
            var random = new RandomStream(RandomUse.StartingVectors, block, chunk.First);
            foreach (ref var component in field[chunk])
            {
                for (var lane = 0; lane < TDouble.Count; lane++)
                {
                    component[lane] = random.Z4();
                }
            }
        });
        return field;
    }

    // Turns the vectors into the best estimates in their span, and finds their eigenvalues and residuals.
    private void Rediagonalise()
    {
        var images = residuals;
        foreach (var (u, image) in vectors.Zip(images))
        {
            exact.ApplyHermitian(u, image);
        }

        var (rotation, signs) = HarmonicRitz.Solve(Gram(vectors, images), Gram(images, images));
        Rotate(vectors, rotation, images);
        (vectors, residuals) = (images, vectors);
        (eigenvalues, errors) = (new double[signs.Length], new double[signs.Length]);
        for (var block = 0; block < vectors.Count; block++)
        {
            Measure(block, Lanes.From<TDouble>(lane => signs[block * TDouble.Count + lane]));
        }
    }

    private void Measure(int block, TDouble sign)
    {
        var (u, r) = (vectors[block], residuals[block]);
        u.Scale(TDouble.Of(1).Over(u.Norm()));
        exact.ApplyHermitian(u, r);
        var lambda = sign * r.Norm();
        r.Sites.ForEach(chunk => r[chunk].Add(default(TDouble) - lambda, u[chunk]));
        var error = r.Norm();
        for (var lane = 0; lane < TDouble.Count; lane++)
        {
            eigenvalues[block * TDouble.Count + lane] = lambda.At(lane);
            errors[block * TDouble.Count + lane] = error.At(lane);
        }
    }

    // As high as is safe for the lowest mode, but no higher than the highest one needs.
    private int Degree(double cut, double highest, double gainNeeded)
    {
        var safe = filter.DegreeFor(MostGrowth, Math.Max(0, Math.Abs(eigenvalues[0]) - errors[0]), cut);
        return (int)Math.Clamp(Math.Min(safe, filter.DegreeFor(3 * gainNeeded, highest, cut)) + 1, 2, MostDegree);
    }

    private void Filter(double cut, int degree)
    {
        for (var block = 0; block < vectors.Count; block++)
        {
            var lambda = Lanes.From<TDouble>(lane => eigenvalues[block * TDouble.Count + lane]);
            filter.Apply(vectors[block], residuals[block], lambda, cut, degree);
        }
    }

    private LowModes<TDouble> Lowest(int modes) =>
        new(eigenvalues[..modes], new Basis<TDouble>(vectors[..Blocks(modes)]));
}
