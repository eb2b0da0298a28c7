using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>
/// Multiplies vectors by T_n(X), where X = centre - slope H lies in [-1, 1] above a cut. As in
/// <see cref="Solvers.ChebyshevFilter{TSingle, TDouble}"/>, only the change y = (T_n(X) - T_n(ξ)) u is worked out, in
/// single precision. Here H is positive and need not be squared, which would take several times the work.
/// </summary>
internal sealed class LaplacianFilter<TSingle, TDouble>(ShiftedLaplacian<TSingle> laplacian)
    where TSingle : unmanaged, ILanes<TSingle>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly Field<TSingle> drive = new(laplacian.Sites), image = new(laplacian.Sites);
    private Field<TSingle> current = new(laplacian.Sites), previous = new(laplacian.Sites);

    /// <summary>The degree at which a mode with that eigenvalue grows by a factor.</summary>
    public double DegreeFor(double growth, double eigenvalue, double cut) =>
        Math.Acosh(growth) / Math.Acosh(Math.Max(1, 1 + Slope(cut) * (cut - eigenvalue)));

    /// <summary>Filters u, given r = (H - λ) u.</summary>
    public void Apply(Field<TDouble> u, Field<TDouble> r, TDouble lambda, double cut, int degree)
    {
        var (slope, norm) = (Slope(cut), r.Norm());
        var centre = 1 + slope * cut;

        // y_0 = 0 and y_1 = -slope r, in units of |r|.
        drive.Assign(TDouble.Of(-slope).Over(norm), r);
        laplacian.Sites.ForEach(chunk => drive[chunk].CopyTo(current[chunk]));
        previous.Clear();

        var twiceXi = TDouble.Of(2 * centre) - TDouble.Of(2 * slope) * lambda;
        var (atXi, before) = (TDouble.Of(0.5) * twiceXi, TDouble.Of(1));
        for (var n = 1; n < degree; n++)
        {
            Step(centre, slope, Lanes.From<TSingle>(lane => 2 * atXi.At(lane)));
            (atXi, before) = (twiceXi * atXi - before, atXi);
        }

        u.Scale(atXi);
        u.Add(norm, current);
    }

    private double Slope(double cut) => 2 / (laplacian.NormBound - cut);

    // y_n+1 = 2 X y_n - y_n-1 + 2 T_n(ξ) y_1
    private void Step(double centre, double slope, TSingle driving)
    {
        laplacian.Apply(current, image, chunk =>
        {
            var next = previous[chunk];
            next.ScaleAndAdd(TSingle.Of(-1), TSingle.Of(-2 * slope), image[chunk]);
            next.Add(TSingle.Of(2 * centre), current[chunk]);
            next.Add(driving, drive[chunk]);
        });
        (current, previous) = (previous, current);
    }
}
