using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>Finds the zeros of det(A - i k^(2l+1)) in complex s, by Newton's method from a grid of starts.</summary>
internal sealed class PoleSearch(TMatrix amplitude, PartialWave wave)
{
    private const int MostSteps = 40;
    private const int Masses = 12;
    private const double Converged = 1e-12;

    /// <summary>Poles that are nearer than this share of their energy are one.</summary>
    private const double Resolution = 1e-8;

    /// <summary>The half-widths to start from, as shares of the range.</summary>
    private static readonly double[] HalfWidths = [0.002, 0.1, 0.5];

    /// <summary>The distances below a threshold to start from. A shallow state is too near the branch point to be
    /// found from afar.</summary>
    private static readonly double[] Bindings = [1e-2, 1e-4, 1e-7];

    public List<AmplitudePole> Between(double low, double high)
    {
        List<AmplitudePole> poles = [];
        foreach (var sheet in Sheet.All(wave))
        {
            foreach (var pole in Starts(low, high).Select(start => Near(start, sheet)).OfType<AmplitudePole>())
            {
                var isInRange = pole.Energy.Real >= low && pole.Energy.Real <= high
                    && -pole.Energy.Imaginary <= high - low;
                if (isInRange && !poles.Exists(known => IsSame(known, pole)))
                {
                    poles.Add(pole);
                }
            }
        }

        return [.. poles.OrderBy(pole => pole.Energy.Real)];
    }

    /// <summary>The pole that Newton's method reaches from an energy, without leaving a sheet.</summary>
    public AmplitudePole? Near(Complex energy, Sheet sheet)
    {
        var s = energy * energy;
        for (var step = 0; step < MostSteps && Complex.IsFinite(s); step++)
        {
            // (ln det H)' = tr H⁻¹H', which is not finite exactly on the pole.
            var (value, derivative) = amplitude.Inverse(wave, s, sheet);
            var factors = value.LU();
            var move = factors.Determinant == 0 ? 0 : -1 / factors.Solve(derivative).Trace();
            s += move;

            // The conjugate point is on the same sheet, and the cut between them is never crossed.
            s = s.Imaginary > 0 ? Complex.Conjugate(s) : s;
            if (move.Magnitude < Converged * s.Magnitude)
            {
                return PoleAt(-s.Imaginary < Converged * s.Magnitude && IsBelowAll(s.Real) ? s.Real : s, sheet);
            }
        }

        return null;
    }

    private static bool IsSame(AmplitudePole a, AmplitudePole b) =>
        a.Sheet == b.Sheet && (a.Energy - b.Energy).Magnitude < Resolution * a.Energy.Magnitude;

    private bool IsBelowAll(double s) => wave.Channels.All(channel => s < amplitude.Mesons(channel).Threshold);

    private IEnumerable<Complex> Starts(double low, double high)
    {
        var grid =
            from i in Enumerable.Range(0, Masses)
            from halfWidth in HalfWidths
            select low + (high - low) * new Complex((i + 0.5) / Masses, -halfWidth);
        var shallow =
            from channel in wave.Channels
            from binding in Bindings
            select Math.Sqrt(amplitude.Mesons(channel).Threshold) * new Complex(1 - binding, -binding / 10);
        return grid.Concat(shallow);
    }

    // T = v vᵀ/((s - s₀) vᵀH'v), for the null vector v of H.
    private AmplitudePole? PoleAt(Complex s, Sheet sheet)
    {
        var (value, derivative) = amplitude.Inverse(wave, s, sheet);
        if (!value.Enumerate().Concat(derivative.Enumerate()).All(Complex.IsFinite))
        {
            return null;
        }

        var (energy, v) = (Complex.Sqrt(s), value.Svd().VT.Row(wave.Size - 1).Conjugate());
        var norm = Complex.Sqrt(-energy / (2 * v.DotProduct(derivative * v)));
        Complex Coupling(ScatteringChannel channel, int a) =>
            norm * v[a] * Complex.Pow(sheet.Sign(a) * amplitude.Mesons(channel).Momentum(s).Value, wave.L);
        return new(energy, sheet, [.. wave.Channels.Select(Coupling)]);
    }
}
