using System.Numerics;
using ContractionCompiler.Generator.Tests.Contraction;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Tests;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Generator.Tests.Smearing;

/// <summary>
/// The library's current on the exact Wilson propagator of synthetic links, whose time links are 1. Steps cannot leave
/// a slice, so the charge density is worked out here. Matrices run over time, site, colour and spin.
/// </summary>
public sealed class WardIdentityTests
{
    private const int Slice = 12 * 9;

    private const string Spec = """
        module Ward
        open Std
        let p = (1, -1, 0)
        let sinks = [ "x", conservedCurrent (1, 0, 0) p; "y", conservedCurrent (0, 2, 0) p ]
        let matrix = correlatorsBetween sinks [ "source", isovector gamma1 p ]
        """;

    private static readonly Lattice Lattice = new(3, 3, 1, 3);
    private static readonly Momentum P = new(1, -1, 0);
    private static readonly Matrix<Complex>[] Gamma = NaiveOperator.Gammas;

    private readonly NaiveLinks links = NaiveLinks.Random(Lattice, new Random(1));

    [Fact]
    public void TheCurrentHasNoDivergenceAwayFromTheSource()
    {
        var propagator = WilsonOperator().Inverse();
        var input = new ContractionInput
        {
            Vectors = new Dictionary<string, IVectorSource> { ["light"] = Vectors(propagator) },
            Links = links,
        };

        var program = UserProject.Build(new WickFile("ward.wick", Spec)).Contractions("Ward");
        var current = program.Contract(input, new Parameters(), new() { Backend = Backend.Cpu }).Single();

        // On the mean of a site's two links, the backward difference is 2i tan(p/2).
        var outflow = new Complex(0, 2 * Math.Tan(Math.PI / 3)) * (current[0, 0, 1] - current[1, 0, 1]);
        var growth = Charge(propagator, 1) - Charge(propagator, 0);
        Assert.InRange(growth.Magnitude, 1e-5, 1);
        Assert.InRange((growth + outflow).Magnitude, 0, 1e-10 * growth.Magnitude);
    }

    private static Matrix<Complex> Block(Matrix<Complex> matrix, int to, int from) =>
        matrix.SubMatrix(to % Lattice.T * Slice, Slice, from % Lattice.T * Slice, Slice);

    private static Matrix<Complex> Vertex(Momentum p, Matrix<Complex> spin) =>
        CreateMatrix.DenseDiagonal(Slice / 4, Slice / 4, row => DiracMatrices.PlaneWave(Lattice, p, row / 3))
            .KroneckerProduct(spin);

    // The charge on the time link from t to t + 1, with the source. Their isospin factors make 1/2.
    private static Complex Charge(Matrix<Complex> s, int t)
    {
        var source = Vertex(-P, Gamma[4] * Gamma[1] * Gamma[4]);
        var (forwards, back) = (Vertex(P, (Gamma[4] - Gamma[0]) / 2), Vertex(P, (Gamma[4] + Gamma[0]) / 2));
        var loops = Enumerable.Range(0, Lattice.T).Select(t0 =>
            (forwards * Block(s, t0 + t + 1, t0) * source * Block(s, t0, t0 + t)).Trace()
            + (back * Block(s, t0 + t, t0) * source * Block(s, t0, t0 + t + 1)).Trace());
        return -loops.Aggregate(Complex.Add) / (2 * Lattice.T);
    }

    // V = S and W = 1.
    private static MemoryVectors Vectors(Matrix<Complex> propagator)
    {
        var vectors = new MemoryVectors("exact", Lattice, propagator.ColumnCount, propagator.ColumnCount);
        foreach (var (row, mode, value) in propagator.EnumerateIndexed())
        {
            var (time, site, colour, spin) = (row / Slice, row % Slice / 12, row / 4 % 3, row % 4);
            vectors.Slice(VectorKind.V, mode, time)[12 * site + 3 * spin + colour] = value;
            vectors.Slice(VectorKind.W, mode, time)[12 * site + 3 * spin + colour] = row == mode ? 1 : 0;
        }

        return vectors;
    }

    private Matrix<Complex> WilsonOperator()
    {
        const double Mass = 0.1;
        var dirac = (4 + Mass) * CreateMatrix.DenseIdentity<Complex>(Slice * Lattice.T);
        foreach (var (time, sign) in Enumerable.Range(0, Lattice.T).SelectMany(t => new[] { (t, 1), (t, -1) }))
        {
            Hop(time + sign + Lattice.T, links.Identity(), Gamma[4]);
            for (var axis = 0; axis < 3; axis++)
            {
                Hop(time, links.Of(new Displacement(default, axis, sign), time), Gamma[axis + 1]);
            }

            void Hop(int from, Matrix<Complex> hop, Matrix<Complex> gamma) => dirac.SetSubMatrix(
                time * Slice,
                from % Lattice.T * Slice,
                Block(dirac, time, from) - hop.KroneckerProduct(Gamma[0] - sign * gamma) / 2);
        }

        return dirac;
    }
}
