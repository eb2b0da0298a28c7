using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>
/// The solutions of C(t) vn = λn(t) C(t_R) vn, with vn† C(t_R) vn = 1. A state is followed through the times and
/// the samples by its eigenvector, not by the order of the eigenvalues.
/// </summary>
public sealed class Eigenstates
{
    /// <summary>States are numbered this long after t_R: just after it, all eigenvalues are still close to 1.</summary>
    private const int AnchorDelay = 2;

    private readonly Matrix<Complex>?[] whitening;
    private readonly Hermitian? anchor;
    private readonly Dictionary<int, Hermitian?[]> solutions = [];
    private readonly Dictionary<(int State, int Operator, int Time), Estimate?> amplitudes = [];

    /// <summary>A guide with as many states, from another t_R, gives them their numbers.</summary>
    internal Eigenstates(Correlator correlator, int reference, Eigenstates? guide = null)
    {
        (Correlator, Reference) = (correlator, reference);
        Times = [.. Enumerable.Range(0, correlator.LastTime + 1).Where(t => t > reference && correlator.IsClean(t))];
        var basis = Times.Count > 0 && correlator.IsClean(reference) ? Basis.Prune(correlator, reference) : null;
        whitening = correlator.Resampling.OverData(k => basis is null ? null : Whitening(basis, k));
        anchor = basis is null ? null : Solve(0, Times[Math.Min(AnchorDelay, Times.Count) - 1]);
        if (anchor is not null && guide?.Count == Count)
        {
            // W† C(t_R) takes a vector from the basis of the operators to the whitened one.
            var theirs = correlator.Slice(reference)[0] * guide.whitening[0]! * guide.anchor!.Vectors;
            var whitened = whitening[0]!.ConjugateTransposeThisAndMultiply(theirs);
            anchor = anchor with { Vectors = whitened.NormalizeColumns(2) };
        }
    }

    /// <summary>The matrix that was diagonalised.</summary>
    public Correlator Correlator { get; }

    /// <summary>The reference time t_R.</summary>
    public int Reference { get; }

    /// <summary>The number of states: that of the operators, less the directions that were pruned.</summary>
    public int Count => anchor?.Values.Length ?? 0;

    /// <summary>The times after t_R that can be used.</summary>
    public IReadOnlyList<int> Times { get; }

    /// <summary>λn(t) = D(En, t)/D(En, t_R).</summary>
    public Estimate? Eigenvalue(int state, int t)
    {
        var solved = SolutionsAt(t);
        return Correlator.Resampling.TryEstimate(k => solved[k]?.Values[state] ?? double.NaN);
    }

    /// <summary>The energy that λn(t+1)/λn(t) implies; null if the ratio is not that of a decay.</summary>
    public Estimate? EffectiveEnergy(int state, int t)
    {
        Estimate? At(int time) => time == Reference ? Correlator.Resampling.Exact(1)
            : Times.Contains(time) ? Eigenvalue(state, time) : null;
        return At(t) is { Value: > 0 } now && At(t + 1) is { } next ? Correlator.EffectiveEnergy(now, next, t) : null;
    }

    /// <summary>D(En, t_R) |⟨0|O|n⟩|² = |vn† C(t)|²/λn(t)² for one operator.</summary>
    public Estimate? EffectiveAmplitude(int state, int index, int t)
    {
        if (!amplitudes.TryGetValue((state, index, t), out var amplitude))
        {
            var (solved, slice) = (SolutionsAt(t), Correlator.Slice(t));
            var values = Correlator.Resampling.OverData(k => Vector(k, state, t) is { } v
                ? Math.Pow(v.ConjugateDotProduct(slice[k].Column(index)).Magnitude / solved[k]!.Values[state], 2)
                : double.NaN);
            amplitude = amplitudes[(state, index, t)] = Correlator.Resampling.TryEstimate(k => values[k]);
        }

        return amplitude;
    }

    /// <summary>The times at which an eigenvalue is not positive on the whole ensemble.</summary>
    internal IEnumerable<int> NonPositiveTimes() => Times.Where(t => !(Solve(0, t)?.Values.Min() > 0));

    /// <summary>vn at time t, in the basis of the operators.</summary>
    internal Vector<Complex>? Vector(int column, int state, int t) =>
        SolutionsAt(t)[column] is { } solved ? whitening[column]! * solved.Vectors.Column(state) : null;

    // W = U (U† C(t_R) U)^(-1/2) turns the problem into that of the Hermitian matrix W† C(t) W.
    private Matrix<Complex>? Whitening(Matrix<Complex> basis, int column) =>
        Hermitian.Diagonalise(Sandwich(basis, column, Reference))?.InverseRoot() is { } root ? basis * root : null;

    private Hermitian? Solve(int column, int t) =>
        whitening[column] is { } w ? Hermitian.Diagonalise(Sandwich(w, column, t)) : null;

    private Matrix<Complex> Sandwich(Matrix<Complex> bread, int column, int t) =>
        bread.ConjugateTransposeThisAndMultiply(Correlator.Slice(t)[column] * bread);

    private Hermitian?[] SolutionsAt(int t)
    {
        if (!solutions.TryGetValue(t, out var solved))
        {
            var central = anchor is null ? null : Solve(0, t)?.Following(anchor);
            solved = solutions[t] = Correlator.Resampling.OverData(
                k => k == 0 || central is null ? central : Solve(k, t)?.Following(central));
        }

        return solved;
    }
}
