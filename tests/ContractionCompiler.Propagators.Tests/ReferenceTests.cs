using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ContractionCompiler.Propagators.Gauge;
using MathNet.Numerics.LinearAlgebra;
using PureHDF;
using static ContractionCompiler.Propagators.Tests.VectorAlgebra;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>Results of dense linear algebra, of Grid and of Chroma, on other people's gauge fields.</summary>
public sealed class ReferenceTests
{
    private static readonly JsonElement Expected =
        JsonElement.Parse(File.ReadAllText(TestFiles.Reference("dirac.expected.json")));

    [SkippableTheory]
    [InlineData(QuarkAction.Wilson, "wilson")]
    [InlineData(QuarkAction.Clover, "clover")]
    [InlineData(QuarkAction.Overlap, "overlap")]
    public void CorrelatorsMatchDenseAlgebra(QuarkAction action, string name)
    {
        var point = new PointPropagator(Milc(), Settings(action) with { Rotated = false });

        AssertCorrelators(Expected.GetProperty(name), point);
    }

    [SkippableTheory]
    [InlineData(QuarkAction.Wilson, "wilson")]
    [InlineData(QuarkAction.Clover, "clover")]
    [InlineData(QuarkAction.Overlap, "overlap")]
    public void LowModesAndDeflatedCorrelatorsMatchDenseAlgebra(QuarkAction action, string name)
    {
        var expected = Expected.GetProperty(name);

        var point = new PointPropagator(Milc(), Settings(action) with { LowModes = 16, LowModeResidual = 1e-6 });

        AssertNear(Numbers(expected, "lowest_eigenvalues").Order(), point.Eigenvalues.Order(), 1e-8);
        AssertCorrelators(action == QuarkAction.Overlap ? expected.GetProperty("rotated") : expected, point);
    }

    [SkippableTheory]
    [InlineData(QuarkAction.Wilson, "cfgB.ildg")]
    [InlineData(QuarkAction.Clover, "cfgB.2row.nersc")]
    public void PionMatchesGrid(QuarkAction action, string file)
    {
        var rows = File.ReadLines(TestFiles.Outside("gauge/cfgB.pion.csv")).Select(line => line.Split(','))
            .Where(row => row[1].Equals(action.ToString(), StringComparison.OrdinalIgnoreCase))
            .Select(row => row[2..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
                .ToList();
        var settings = new PropagatorSettings(action, rows[0][0]) { Csw = rows[0][1], Residual = 1e-14 };

        var point = new PointPropagator(GaugeFile.Read(TestFiles.Outside($"gauge/{file}")), settings);

        AssertNear(rows.Select(row => row[3]), point.Pion, 1e-11);
    }

    [SkippableFact]
    public void CloverPionMatchesChroma()
    {
        var gauge = GaugeFile.Read(TestFiles.Outside("gauge/weak_field.lime"));
        using var file = H5File.OpenRead(TestFiles.Outside("chroma/lalibe_2pt_spectrum.h5"));
        var source = SmearedPoint(gauge).ToColumnArrays();
        var (up, down) = (Solve(0.1), Solve(0.2));
        var density = up.PointwiseMultiply(down.Conjugate()).RowSums();

        foreach (var (px, py, pz) in new[] { (0, 0, 0), (1, 0, 0), (0, -1, 0), (0, 0, 1) })
        {
            var name = FormattableString.Invariant($"PS/piplus/x0_y0_z0_t0/px{px}_py{py}_pz{pz}");
            var expected = file.Dataset(name).Read<Stored[]>().Select(number => new Complex(number.Re, number.Im));
            var found = density
                .Select((value, k) => value * Phase(k / 12 % 4 * px + k / 48 % 4 * py + k / 192 % 4 * pz))
                .Chunk(64 * 12).Select(slice => slice.Aggregate(Complex.Add));
            Assert.Equal(expected, found, (a, b) => (a - b).Magnitude <= 1e-9 * a.Magnitude);
        }

        Matrix<Complex> Solve(double mass) =>
            Kernels.For(gauge, new(QuarkAction.Clover, mass) { Csw = 1.17, Residual = 1e-13 })
                .Solve(source).AsColumns();

        static Complex Phase(int quarterTurns) => Complex.FromPolarCoordinates(1, Math.Tau * quarterTurns / 4);
    }

    // (1 + 0.2 ∇²)⁵ on a point at the origin.
    private static Matrix<Complex> SmearedPoint(GaugeField gauge)
    {
        var (textbook, size) = (new Textbook(gauge), gauge.Lattice.SliceSites * 3);
        var smearing = (1 - 0.2 * 6) * Textbook.One(size);
        for (var x = 0; x < gauge.Lattice.SliceSites; x++)
        {
            foreach (var step in new[] { 1, 2, 3, -1, -2, -3 })
            {
                smearing.SetSubMatrix(3 * x, 3 * textbook.Move(x, step), 0.2 * textbook.Path(x, step));
            }
        }

        var colour = Enumerable.Range(0, 5)
            .Aggregate(Textbook.One(size).SubMatrix(0, size, 0, 3), (s, _) => smearing * s);
        return CreateMatrix.Dense((int)gauge.Lattice.Sites * 12, 12, (row, column) =>
            row < 4 * size && row / 3 % 4 == column / 3 ? colour[row / 12 * 3 + row % 3, column % 3] : Complex.Zero);
    }

    private static GaugeField Milc() => GaugeFile.Read(TestFiles.Outside("gauge/lat.sample.l4444.ildg"));

    private static PropagatorSettings Settings(QuarkAction action) =>
        new(action, Number("mass")) { Csw = action == QuarkAction.Clover ? Number("csw") : null, M0 = Number("m0") };

    private static double Number(string name) => Expected.GetProperty(name).GetDouble();

    private static IEnumerable<double> Numbers(JsonElement parent, string name) =>
        parent.GetProperty(name).EnumerateArray().Select(number => number.GetDouble());

    private static void AssertCorrelators(JsonElement expected, PointPropagator point)
    {
        AssertNear(Numbers(expected, "pion"), point.Pion, 1e-8);
        AssertNear(Numbers(expected, "rho"), point.Rho, 1e-8);
    }

    private readonly record struct Stored(double Re, double Im);
}
