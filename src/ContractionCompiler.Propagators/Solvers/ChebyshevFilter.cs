using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>
/// Multiplies vectors by T_n(X), where X = centre - slope H² lies in [-1, 1] for the modes above a cut. Those under
/// it grow exponentially with n. Only the change y = (T_n(X) - T_n(ξ)) u is worked out, ξ being X at the estimated
/// eigenvalue. That is as small as u's residual, so single precision is enough however accurate u has become.
/// </summary>
internal sealed class ChebyshevFilter<TSingle, TDouble>(IDiracOperator<TSingle> dirac)
    where TSingle : unmanaged, ILanes<TSingle>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly Field<TSingle> drive = new(dirac.Sites), once = new(dirac.Sites), twice = new(dirac.Sites);
    private Field<TSingle> current = new(dirac.Sites), previous = new(dirac.Sites);

    /// <summary>The degree at which a mode of that magnitude grows by a factor.</summary>
    public double DegreeFor(double growth, double magnitude, double cut)
    {
        var (centre, slope) = Map(cut);
        return Math.Acosh(growth) / Math.Acosh(Math.Max(1, centre - slope * magnitude * magnitude));
    }

    /// <summary>Filters u, given r = (H - λ) u.</summary>
    public void Apply(Field<TDouble> u, Field<TDouble> r, TDouble lambda, double cut, int degree)
    {
        var (centre, slope) = Map(cut);
        var norm = r.Norm();
        Start(r, norm, lambda, slope);
        var xi = TDouble.Of(centre) - TDouble.Of(slope) * lambda * lambda;
        var (value, previousValue) = (xi, TDouble.Of(1));
        for (var n = 1; n < degree; n++)
        {
            Step(centre, slope, Rounded(value));
            (value, previousValue) = (TDouble.Of(2) * xi * value - previousValue, value);
        }

        u.Scale(value);
        u.Add(norm, current);
    }

    private static TSingle Rounded(TDouble value) => Lanes.From<TSingle>(lane => value.At(lane));

    private (double Centre, double Slope) Map(double cut)
    {
        var top = dirac.NormBound * dirac.NormBound;
        var slope = 2 / (top - cut * cut);
        return (slope * top - 1, slope);
    }

    // y_0 = 0, and y_1 = (X - ξ) u = -slope (H + λ) r, which also drives the recurrence. All are in units of |r|.
    private void Start(Field<TDouble> r, TDouble norm, TDouble lambda, double slope)
    {
        once.Assign(TDouble.Of(-slope).Over(norm), r);
        var shift = Rounded(lambda);
        dirac.ApplyHermitian(once, drive, chunk =>
        {
            drive[chunk].Add(shift, once[chunk]);
            drive[chunk].CopyTo(current[chunk]);
            previous[chunk].Clear();
        });
    }

    // y_n+1 = 2 X y_n - y_n-1 + 2 T_n(ξ) y_1
    private void Step(double centre, double slope, TSingle value)
    {
        dirac.ApplyHermitian(current, once);
        dirac.ApplyHermitian(once, twice, chunk =>
        {
            previous[chunk].ScaleAndAdd(TSingle.Of(-1), TSingle.Of(-2 * slope), twice[chunk]);
            previous[chunk].Add(TSingle.Of(2 * centre), current[chunk]);
            previous[chunk].Add(value + value, drive[chunk]);
        });
        (current, previous) = (previous, current);
    }
}
