using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>
/// The solutions of C(t) vn = λn(t) C(t_R) vn, with vn† C(t_R) vn = 1, and how they are to be fitted.
/// </summary>
public sealed class Eigenstates
{
    /// <summary>Just after t_R all eigenvalues are still close to 1, and long after it they are noisy.</summary>
    private const int AnchorDelay = 2;

    private readonly GevpSolver solver;
    private readonly Dictionary<int, double[]?[]> eigenvalues = [];
    private readonly Dictionary<int, double[]?[]> diagonals = [];
    private readonly Dictionary<(int Sink, int Time), double[]?[]> rows = [];

    /// <summary>A guide with as many states, from another t_R, gives them their numbers.</summary>
    internal Eigenstates(Correlator correlator, int reference, LevelMethod method, Eigenstates? guide = null)
    {
        (Correlator, Reference, Method) = (correlator, reference, method);
        Times = [.. Enumerable.Range(0, correlator.LastTime + 1).Where(t => t > reference && correlator.IsClean(t))];
        var anchor = Times.Take(AnchorDelay).LastOrDefault(reference);
        VectorTime = method.VectorDelay is { } delay
            ? Times.FirstOrDefault(t => t >= reference + delay, anchor) : anchor;
        AsCosh = SinhElements.ToCosh(correlator, reference, anchor);
        solver = new GevpSolver(AsCosh, reference, anchor, guide?.solver);
        Early = method.VectorDelay is not null ? null : guide is null ? EarlyVectors.Find(this) : guide.Early;
    }

    /// <summary>The matrix that was diagonalised.</summary>
    public Correlator Correlator { get; }

    /// <summary>The reference time t_R.</summary>
    public int Reference { get; }

    /// <summary>The number of states: that of the operators, less the directions that were pruned.</summary>
    public int Count => solver.Count;

    /// <summary>The times after t_R that can be used.</summary>
    public IReadOnlyList<int> Times { get; }

    internal LevelMethod Method { get; }

    /// <summary>The matrix with any sinh elements made into a cosh.</summary>
    internal Correlator AsCosh { get; }

    /// <summary>The time of the eigenvectors that give the amplitudes, and the eigenvalues if they are fixed.</summary>
    internal int VectorTime { get; }

    /// <summary>Vectors from an earlier reference time, which then stand in for those of every time.</summary>
    internal (int Reference, Matrix<Complex>?[] Vectors)? Early { get; }

    internal Matrix<Complex>?[] FixedVectors =>
        field ??= Early is var (_, vectors) ? Normalised(vectors) : VectorsAt(VectorTime);

    /// <summary>λn(t) = D(En, t)/D(En, t_R). With fixed eigenvectors it is vn† C(t) vn.</summary>
    public Estimate? Eigenvalue(int state, int t)
    {
        if (Method.VectorDelay is not null || Early is not null)
        {
            return Projected(state, t);
        }

        var solved = eigenvalues.GetValueOrDefault(t)
            ?? (eigenvalues[t] = [.. solver.At(t).Select(each => each?.Values)]);
        return Pick(solved, state);
    }

    /// <summary>The energy that λn(t+1)/λn(t) implies; null if the ratio is not that of a decay.</summary>
    public Estimate? EffectiveEnergy(int state, int t)
    {
        Estimate? At(int time) => time == Reference ? Correlator.Resampling.Exact(1)
            : Times.Contains(time) ? Eigenvalue(state, time) : null;
        return At(t) is { Value: > 0 } now && At(t + 1) is { } next ? Correlator.EffectiveEnergy(now, next, t) : null;
    }

    /// <summary>D(En, t_R) |⟨0|O|n⟩|² = |(C(t) vn)_O|²/(vn† C(t) vn)² for one sink.</summary>
    public Estimate? EffectiveAmplitude(int state, int index, int t)
    {
        var (row, diagonal) = (RowAt(index, t), DiagonalAt(t));
        return Correlator.Resampling.TryEstimate(
            k => Math.Pow(row[k]?[state] / diagonal[k]?[state] ?? double.NaN, 2));
    }

    /// <summary>vn† C(t) vn with the fixed eigenvectors, at any clean time.</summary>
    internal Estimate? Projected(int state, int t) => Pick(DiagonalAt(t), state);

    /// <summary>|(C(t) vn)_O| with the fixed eigenvectors.</summary>
    internal Estimate? Row(int state, int index, int t) => Pick(RowAt(index, t), state);

    /// <summary>In each column, the vn at one time as the columns of a matrix.</summary>
    internal Matrix<Complex>?[] VectorsAt(int t) => [.. solver.At(t).Select(each => each?.Vectors)];

    internal Eigenstates With(LevelMethod method) => new(Correlator, Reference, method);

    // To vn† C(t_R) vn = 1.
    private Matrix<Complex>?[] Normalised(Matrix<Complex>?[] vectors)
    {
        var metric = AsCosh.BasisSlice(Reference);
        return Correlator.Resampling.OverData(k => vectors[k] is not { } v ? null : CreateMatrix.DenseOfColumnVectors(
            v.EnumerateColumns().Select(vn => vn / Math.Sqrt(vn.ConjugateDotProduct(metric(k) * vn).Real))));
    }

    private Estimate? Pick(double[]?[] columns, int state) =>
        Correlator.Resampling.TryEstimate(k => columns[k]?[state] ?? double.NaN);

    private double[]?[] DiagonalAt(int t)
    {
        if (!diagonals.TryGetValue(t, out var columns))
        {
            var slice = AsCosh.BasisSlice(t);
            columns = diagonals[t] = WithFixedVectors((k, v) => Diagonal(slice(k), v));
        }

        return columns;
    }

    // Only the rows that are asked for are kept: all of them would take half as much memory as the data.
    private double[]?[] RowAt(int sink, int t)
    {
        if (!rows.TryGetValue((sink, t), out var columns))
        {
            var elements = Enumerable.Range(0, Correlator.BasisSize).Select(b => AsCosh.Element(sink, b, t)).ToArray();
            columns = rows[(sink, t)] = WithFixedVectors((k, v) =>
                [.. (CreateVector.Dense(elements.Length, b => elements[b][k]) * v).Select(entry => entry.Magnitude)]);
        }

        return columns;
    }

    private double[]?[] WithFixedVectors(Func<int, Matrix<Complex>, double[]> values) =>
        Correlator.Resampling.OverData(k => FixedVectors[k] is { } vectors ? values(k, vectors) : null);

    private static double[] Diagonal(Matrix<Complex> slice, Matrix<Complex> vectors) =>
        [.. vectors.Conjugate().PointwiseMultiply(slice * vectors).ColumnSums().Select(sum => sum.Real)];
}
