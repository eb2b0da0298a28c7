using System.Numerics;
using ContractionCompiler.Propagators.Gauge;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>The Dirac operators as dense matrices, from their formulas and with none of the kernels.</summary>
internal sealed class Textbook(GaugeField gauge)
{
    private static readonly Complex I = Complex.ImaginaryOne;

    private readonly int[] extents = [gauge.Lattice.X, gauge.Lattice.Y, gauge.Lattice.Z, gauge.Lattice.T];
    private readonly int size = (int)gauge.Lattice.Sites * 12;

    public static Matrix<Complex>[] Gamma { get; } =
    [
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, 0, I], [0, 0, I, 0], [0, -I, 0, 0], [-I, 0, 0, 0]),
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, 0, -1], [0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 0]),
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, I, 0], [0, 0, 0, -I], [-I, 0, 0, 0], [0, I, 0, 0]),
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0]),
    ];

    public static Matrix<Complex> Gamma5 { get; } = Gamma[0] * Gamma[1] * Gamma[2] * Gamma[3];

    public static Matrix<Complex> One(int order) => CreateMatrix.DenseIdentity<Complex>(order);

    public static Matrix<Complex> TimesGamma5(Matrix<Complex> matrix) =>
        matrix.MapIndexed((row, _, entry) => row % 12 < 6 ? entry : -entry);

    public Matrix<Complex> Dirac(PropagatorSettings settings) => settings.Action == QuarkAction.Overlap
        ? settings.Mass * One(size) + (1 - settings.Mass / (2 * settings.M0)) * MasslessOverlap(settings.M0)
        : Wilson(settings.Mass, settings.Csw ?? 0);

    public Matrix<Complex> Propagator(PropagatorSettings settings) =>
        settings is { Action: QuarkAction.Overlap, Rotated: true }
            ? (One(size) - MasslessOverlap(settings.M0) / (2 * settings.M0)) * Dirac(settings).Inverse()
            : Dirac(settings).Inverse();

    /// <summary>The site one step on; steps are ±(μ + 1).</summary>
    public int Move(int site, int step)
    {
        var mu = Math.Abs(step) - 1;
        var stride = extents[..mu].Aggregate(1, (a, b) => a * b);
        var from = site / stride % extents[mu];
        return site + ((from + Math.Sign(step) + extents[mu]) % extents[mu] - from) * stride;
    }

    /// <summary>The product of the links on a path that starts at a site.</summary>
    public Matrix<Complex> Path(int site, params int[] steps)
    {
        var product = One(3);
        foreach (var step in steps)
        {
            var link = gauge[step > 0 ? site : Move(site, step), Math.Abs(step) - 1];
            var matrix = CreateMatrix.Dense(3, 3, (row, column) => link[row, column]);
            (product, site) = (product * (step > 0 ? matrix : matrix.ConjugateTranspose()), Move(site, step));
        }

        return product;
    }

    private Matrix<Complex> MasslessOverlap(double m0)
    {
        var kernel = TimesGamma5(Wilson(-m0, 0)).Evd(Symmetricity.Hermitian);
        var signed = kernel.EigenVectors.MapIndexed((_, k, entry) => Math.Sign(kernel.EigenValues[k].Real) * entry);
        return m0 * (One(size) + TimesGamma5(signed.ConjugateTransposeAndMultiply(kernel.EigenVectors)));
    }

    private Matrix<Complex> Wilson(double mass, double csw)
    {
        var dirac = (4 + mass) * One(size);
        for (var x = 0; x < size / 12; x++)
        {
            var t = x / gauge.Lattice.SliceSites;
            for (var mu = 1; mu <= 4; mu++)
            {
                var (forward, backward) = (mu == 4 && t == extents[3] - 1 ? -1 : 1, mu == 4 && t == 0 ? -1 : 1);
                Add(x, Move(x, mu), -0.5 * forward * (One(4) - Gamma[mu - 1]), Path(x, mu));
                Add(x, Move(x, -mu), -0.5 * backward * (One(4) + Gamma[mu - 1]), Path(x, -mu));
                for (var nu = mu + 1; nu <= 4; nu++)
                {
                    var q = Path(x, mu, nu, -mu, -nu) + Path(x, nu, -mu, -nu, mu)
                        + Path(x, -mu, -nu, mu, nu) + Path(x, -nu, mu, nu, -mu);
                    Add(x, x, -csw / 2 * Gamma[mu - 1] * Gamma[nu - 1], (q - q.ConjugateTranspose()) / 8);
                }
            }
        }

        return dirac;

        void Add(int x, int y, Matrix<Complex> spin, Matrix<Complex> colour) =>
            dirac.SetSubMatrix(12 * x, 12 * y, dirac.SubMatrix(12 * x, 12, 12 * y, 12) + spin.KroneckerProduct(colour));
    }
}
