namespace ContractionCompiler.Analysis;

/// <summary>A solution of the quantisation condition.</summary>
/// <param name="S">Its s.</param>
/// <param name="Branch">Which it is. See <see cref="Eigenmodes.Count"/>.</param>
/// <param name="Modes">The condition at the last step of the search, which is very near.</param>
internal sealed record Root(double S, int Branch, Eigenmodes Modes)
{
    /// <summary>Whether its norm is positive, as that of every state is. A model can have others.</summary>
    public bool IsPhysical => Modes.Eigenvalue(Branch).Slope < 0;
}

/// <summary>Finds the root on one branch of the quantisation condition.</summary>
internal sealed class LevelSearch(QuantisationCondition condition, TMatrix amplitude)
{
    /// <summary>As a share of s, how far from a pole to start. Nearer, it blurs the other eigenvalues.</summary>
    public const double Clearance = 1e-9;

    /// <summary>As a share of s, how near to a pole it is still certain on which side one is.</summary>
    private const double Nearest = 1e-13;

    private const double Precision = 1e-15;
    private const int MostSteps = 200;

    private FreeSpectrum Free => condition.Free;

    /// <summary>The level on a branch, from a guess at its s that may be NaN; null if there is none.</summary>
    public Root? Find(int branch, double guess) =>
        Solve(branch, guess, condition.Lowest, Free.Highest, sign: 1, isBracketed: false);

    /// <summary>The root on a branch that the count passes, upwards or downwards, between two points.</summary>
    public Root? Find(int branch, Eigenmodes low, Eigenmodes high) =>
        Solve(branch, double.NaN, low.S, high.S, Math.Sign(high.Count - low.Count), isBracketed: true);

    /// <summary>The condition at an s, or just beside it if that is a pole or a point where a formula fails.</summary>
    public Eigenmodes? Probe(double s, double clearance = Clearance) =>
        condition.At(amplitude, Free.Avoid(s, clearance))
        ?? condition.At(amplitude, Free.Avoid(s * (1 + Nearest), clearance));

    /// <summary>The condition as near to a root as rounding allows.</summary>
    public Eigenmodes Beside(Root root) =>
        Probe(root.S, Nearest) is { } modes && modes.Branches.Contains(root.Branch) ? modes : root.Modes;

    // Newton's method on the branch's eigenvalue, with the poles at its two ends divided out. A step that leaves the
    // bracket, or does not shrink, becomes a bisection.
    private Root? Solve(int branch, double s, double low, double high, int sign, bool isBracketed)
    {
        var (floor, ceiling) = (Free.Pole(branch - condition.Layout.Size), Free.Pole(branch));
        (low, high) = (Math.Max(low, floor), Math.Min(high, ceiling));
        var lastMove = double.PositiveInfinity;
        for (var step = 0; step < MostSteps && low < high; step++)
        {
            s = s > low && s < high ? s : (low + high) / 2;
            if (Probe(s, step == 0 ? Clearance : Nearest) is not { } modes)
            {
                return null;
            }

            s = modes.S;
            var (f, slope) = sign * modes.Eigenvalue(branch);
            var move = -f / (slope + f / (s - floor) + f / (s - ceiling));
            var distance = Math.Min(s, Math.Abs(s - Free.NearestPole(s)));
            if (move * move < Precision * s * distance && slope < 0)
            {
                return new(s + move, branch, modes);
            }

            // Far below threshold the eigenvalue may turn over, and pass zero again at an unphysical root.
            var isBelow = f > 0 || (!isBracketed && slope > 0 && s < condition.Threshold);
            (low, high) = isBelow ? (Math.Max(low, s), high) : (low, Math.Min(high, s));
            isBracketed |= f > 0;
            if (high - low < 4 * Nearest * s)
            {
                // A root too near a free level to be told from it; or else the end of the range, or a pole of A.
                return distance < Clearance * s && double.IsFinite(f) ? new(Free.NearestPole(s), branch, modes) : null;
            }

            (s, lastMove) = Math.Abs(move) < lastMove / 2 ? (s + move, Math.Abs(move)) : (double.NaN, high - low);
        }

        return null;
    }
}
