using System.Numerics;
using ContractionCompiler.Runtime.Smearing;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>Synthetic spatial links, with the steps as dense matrices in site and colour.</summary>
internal sealed class NaiveLinks : ISpatialLinks
{
    private readonly Matrix<Complex>[,,] links;
    private readonly Dictionary<Stout, NaiveLinks> smeared = [];

    private NaiveLinks(Lattice lattice, Func<int, int, int, Matrix<Complex>> link)
    {
        Lattice = lattice;
        links = new Matrix<Complex>[lattice.T, lattice.SliceSites, 3];
        for (var k = 0; k < links.Length; k++)
        {
            var (time, site, axis) = (k / 3 / lattice.SliceSites, k / 3 % lattice.SliceSites, k % 3);
            links[time, site, axis] = link(time, site, axis);
        }
    }

    public string Name => "synthetic links";

    public Lattice Lattice { get; }

    public static NaiveLinks Random(Lattice lattice, Random random) => new(lattice, (_, _, _) => Su3(random));

    public static Matrix<Complex> Su3(Random random) => ExponentialOfProjection(
        CreateMatrix.Dense(3, 3, (_, _) => new Complex(4 * random.NextDouble() - 2, 4 * random.NextDouble() - 2)));

    public void Read(int time, Span<Complex> destination)
    {
        for (var k = 0; k < destination.Length; k++)
        {
            destination[k] = links[time, k / 27, k / 9 % 3][k / 3 % 3, k % 3];
        }
    }

    /// <summary>g(x) U_k(x) g(x+k)†, given g by time and site.</summary>
    public NaiveLinks Transformed(Func<int, int, Matrix<Complex>> g) => new(Lattice, (time, site, axis) =>
        g(time, site) * links[time, site, axis] * g(time, Moved(site, axis, 1)).ConjugateTranspose());

    public Matrix<Complex> Of(QuarkField field, int time) => field.Terms
        .Select(term => term.Weight * term.Steps.Aggregate(Identity(), (before, step) => Of(step, time) * before))
        .Aggregate((a, b) => a + b);

    public Matrix<Complex> Of(QuarkStep step, int time) => step switch
    {
        Gaussian g => (Identity() + g.Alpha * Smeared(g.Links).Laplacian(time)).Power(g.Count),
        Displacement d => Smeared(d.Links).Hop(time, d.Axis, d.Hops < 0 ? -1 : 1).Power(Math.Abs(d.Hops)),
        _ => throw new ArgumentOutOfRangeException(nameof(step)),
    };

    public Matrix<Complex> Identity() => CreateMatrix.DenseIdentity<Complex>(3 * Lattice.SliceSites);

    public Matrix<Complex> Laplacian(int time) => Enumerable.Range(0, 3)
        .Select(axis => Hop(time, axis, 1) + Hop(time, axis, -1) - 2 * Identity())
        .Aggregate((a, b) => a + b);

    // e^(iQ), where Q is the traceless part of (i/2)(Ω† - Ω).
    private static Matrix<Complex> ExponentialOfProjection(Matrix<Complex> omega)
    {
        var one = CreateMatrix.DenseIdentity<Complex>(3);
        var q = Complex.ImaginaryOne / 2 * (omega.ConjugateTranspose() - omega);
        q -= q.Trace() / 3 * one;
        var (sum, term) = (one, one);
        for (var n = 1; n < 45; n++)
        {
            term = Complex.ImaginaryOne / n * term * q;
            sum += term;
        }

        return sum;
    }

    private NaiveLinks Smeared(Stout stout) => stout.Steps == 0 ? this
        : smeared.TryGetValue(stout, out var known) ? known
        : smeared[stout] = Smeared(stout with { Steps = stout.Steps - 1 }).StoutStep(stout.Rho);

    private NaiveLinks StoutStep(double rho) => new(Lattice, (time, site, axis) =>
    {
        var staples =
            from side in Enumerable.Range(0, 3)
            where side != axis
            from sign in (int[])[1, -1]
            let beside = Moved(site, side, sign)
            select Link(time, site, side, sign)
                * Link(time, beside, axis, 1)
                * Link(time, Moved(beside, axis, 1), side, -sign);
        var u = links[time, site, axis];
        return ExponentialOfProjection(rho * staples.Aggregate((a, b) => a + b) * u.ConjugateTranspose()) * u;
    });

    private Matrix<Complex> Hop(int time, int axis, int sign)
    {
        var hop = Identity() * 0;
        for (var site = 0; site < Lattice.SliceSites; site++)
        {
            hop.SetSubMatrix(3 * site, 3 * Moved(site, axis, sign), Link(time, site, axis, sign));
        }

        return hop;
    }

    private Matrix<Complex> Link(int time, int site, int axis, int sign) =>
        sign > 0 ? links[time, site, axis] : links[time, Moved(site, axis, -1), axis].ConjugateTranspose();

    private int Moved(int site, int axis, int sign)
    {
        int[] extents = [Lattice.X, Lattice.Y, Lattice.Z];
        int[] x = [site % Lattice.X, site / Lattice.X % Lattice.Y, site / Lattice.X / Lattice.Y];
        x[axis] = (x[axis] + sign + extents[axis]) % extents[axis];
        return x[0] + Lattice.X * (x[1] + Lattice.Y * x[2]);
    }
}
