using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>
/// At a late t_R, noise mixes the eigenvectors of close levels by large angles, which biases their energies and
/// amplitudes. An earlier reference time gives far better vectors, provided that the basis already holds every state
/// there. The precise data at those times show whether it does: each vn† C(t) vn must then be one exponential.
/// </summary>
internal static class EarlyVectors
{
    private const double Accepted = 0.01;
    private const int FewestTimes = 4;

    /// <summary>The earlier reference time and its vectors in every column; null if the data allow none.</summary>
    public static (int Reference, Matrix<Complex>?[] Vectors)? Find(Eigenstates states) =>
        new[] { states.Reference / 3, 2 * states.Reference / 3 }
            .Where(reference => reference > 0 && states.Count > 1 && states.Correlator.IsClean(reference))
            .Distinct()
            .Select(reference => new Eigenstates(states.Correlator, reference, new() { VectorDelay = 2 }, states))
            .FirstOrDefault(early => early.Count == states.Count && HoldsEveryState(early, states.VectorTime))
            is { } found
                ? (found.Reference, found.FixedVectors)
                : null;

    private static bool HoldsEveryState(Eigenstates early, int last)
    {
        // The test starts well before the reference time, where an excited state is far stronger than in the vectors.
        var first = Math.Max(1, early.Reference / 3);
        var range = Enumerable.Range(first, Math.Max(0, last - first + 1));
        int[] times = [.. range.Where(t => t != early.Reference && early.Correlator.IsClean(t))];
        return times.Length >= FewestTimes && Enumerable.Range(0, early.Count).All(state =>
        {
            Estimate[] values = [.. times.Select(t => early.Projected(state, t)).OfType<Estimate>()];
            var decay = new Decay(early.Correlator, times, values, early.Reference, IsNormalised: true);
            return values.Length == times.Length && decay.Central(1) is { } fit && decay.Quality(fit).PValue > Accepted;
        });
    }
}
