using System.Numerics;
using System.Text.Json;
using MathNet.Numerics.Statistics;

namespace ContractionCompiler.Analysis.Tests;

public sealed class ExchangeTests : IDisposable
{
    private const string Header = "name,level,dx,dy,dz,irrep,bx,by,bz,ecm,ecm_err\n";

    private static readonly Truth Matrix = new(
        "m", ["a", "b"], new State(0.4, 1, Complex.ImaginaryOne), new State(0.7, 0.2, -1));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void CorrelatorsSurviveThePyerrorsFormat()
    {
        var written = new Synthesis(5, 8)
            .Make(Matrix)
            .ConvertAll(each => each with { Configuration = each.Configuration * each.Configuration });
        PyerrorsCorrelators.Write(scratch["c.json.gz"], written);
        var read = PyerrorsCorrelators.Read(scratch["c.json.gz"]);
        Assert.Equal([0, 1, 4, 9, 16], read.Select(each => each.Configuration));
        Assert.Equal("m", Assert.Single(read[3].Matrices).Name);
        Assert.InRange((written[3].Matrices[0][0, 1, 5] - read[3].Matrices[0][0, 1, 5]).Magnitude, 0, 1e-15);
        Assert.Equal(["x", "y"], World.Resample(read).Matrix("m", ["x", "y"]).Operators);
    }

    [Fact]
    public void ReplicasWeightsAndMissingTimesReachPyerrors()
    {
        var written = new Synthesis(4, 8).Make(Matrix).ConvertAll(each =>
            each with { Replica = each.Configuration < 2 ? "a" : "b", Weight = 1 + each.Configuration });
        foreach (var matrix in written.Select(each => each.Matrices[0]))
        {
            matrix.Entries().Where(at => at.T == 0).ToList().ForEach(at => matrix.MarkMissing(at.Sink, at.Source, 0));
        }

        PyerrorsCorrelators.Write(scratch["c.json"], written);
        var read = PyerrorsCorrelators.Read(scratch["c.json"]);

        Assert.Contains("[NaN,", File.ReadAllText(scratch["c.json"]));
        Assert.Equal(["a", "a", "b", "b"], read.Select(each => each.Replica));
        Assert.True(read[2].Matrices[0].IsMissing(1, 0, 0));
        Close.Relative(
            written.Sum(each => each.Weight * each.Matrices[0][0, 0, 3].Real) / written.Sum(each => each.Weight),
            read.Average(each => each.Matrices[0][0, 0, 3].Real),
            1e-12);
    }

    [Fact]
    public void JackknifeResultsBecomeTheFluctuationsOfEachConfiguration()
    {
        var measurements = new Synthesis(9, 8).Make(Matrix);
        var data = World.Resample(measurements);
        PyerrorsWriter.Write(scratch["r.json"], [("c", data.Matrix("m").Diagonal(0, 2))], data.Configurations);
        var entry = Assert.Single(PyerrorsReader.Read(scratch["r.json"]));
        Assert.Equal(["c"], entry.Tags);
        Assert.All(
            measurements.Zip(entry.Chain),
            each => Close.Relative(each.First.Matrices[0][0, 0, 2].Real, each.Second.Values[0], 1e-12));
    }

    [Fact]
    public void BootstrapResultsKeepTheirCovariance()
    {
        var matrix = World.Resample(new Synthesis(9, 8).Make(Matrix), ("bootstrap", 50)).Matrix("m");
        var (first, second) = (matrix.Diagonal(0, 2), matrix.Diagonal(0, 3));
        PyerrorsWriter.Write(scratch["r.json"], [("a", first), ("b", second)]);

        using var file = JsonDocument.Parse(File.ReadAllText(scratch["r.json"]));
        var data = file.RootElement.GetProperty("obsdata")[0].GetProperty("cdata")[0];
        Assert.Equal([1, 0, 0, 1], data.GetProperty("cov").Deserialize<double[]>()!);
        Close.Relative(
            first.Covariance(second),
            data.GetProperty("grad").Deserialize<double[][]>()!.Sum(row => row[0] * row[1]),
            1e-10);
    }

    [Fact]
    public void UndefinedTimesAndReplicasAreRead()
    {
        var read = PyerrorsCorrelators.Read(scratch.Write("c.json", """
            {"description": "NaN \" NaN", "obsdata": [{"type": "Corr", "layout": "2, 1", "tag": {"tag": ["None"]},
              "value": [NaN, 2.0], "data": [{"id": "E", "replica": [
                {"name": "E|r0", "deltas": [[1, NaN, 0.5], [2, NaN, -0.5]]},
                {"name": "E|r1", "deltas": [[1, NaN, 0]]}]}]}]}
            """), ["pion"]);
        Assert.Equal([2.5, 1.5, 2], read.Select(each => each.Matrices[0][0, 0, 1].Real));
        Assert.Equal([("r0", 1), ("r0", 2), ("r1", 1)], read.Select(each => (each.Replica, each.Configuration)));
        Assert.Equal("pion", read[0].Matrices[0].Name);
        Assert.True(read[0].Matrices[0].IsMissing(0, 0, 0));
    }

    [Theory]
    [InlineData("""{"version": "2.0", "obsdata": []}""", "format 2.0")]
    [InlineData("""{"obsdata": []}""", "no Corr")]
    [InlineData("""{"obsdata": [{"type": "Corr", "layout": "3, 1", "value": [1]}]}""", "does not hold 1 values")]
    [InlineData("""{"obsdata": [{"type": "Corr", "value": ["x"]}]}""", "not a pyerrors file")]
    [InlineData("""{"obsdata": [""", "not a pyerrors file")]
    [InlineData("[]", "not a pyerrors file")]
    public void ABadPyerrorsFileIsRefused(string text, string phrase) =>
        Assert.Contains(
            phrase,
            Assert.Throws<InputException>(() => PyerrorsCorrelators.Read(scratch.Write("c.json", text))).Message);

    [Theory]
    [InlineData("a,0,0,0,1,T1u,,,,0.5,0.01", "is not a P-wave irrep. For d = (0,0,1) they are: A1, E.")]
    [InlineData("a,0,0,1,2,A1,,,,0.5,0.01", "is not one of 000, 00n, nn0 and nnn")]
    [InlineData("a,0,0,0,1,,1,0,1,0.5,0.01", "does not lie in one P-wave irrep")]
    [InlineData("a,0,1,1,0,B1,1,-1,0,0.5,0.01", "lies in B2")]
    [InlineData("Total,2,0,0,2,A1,,,,0.5,0.01", "a spreadsheet's sum")]
    [InlineData("a,0,0,0,1,,,,,0.5,0.01", "needs an irrep")]
    [InlineData("a,0,0,0,1,A1,,,,-0.5,0.01", "is not positive")]
    [InlineData("a,0,0,0,1,A1,,,,0.5,-0.01", "is negative")]
    [InlineData("a,0,0,0,1,A1,,,,0.5,0.01\na,0,0,0,1,A1,,,,0.6,0.01", "(3): Level 0 of 'a' is given twice.")]
    public void ABadLevelIsRefusedByItsLine(string rows, string phrase) =>
        Assert.Contains(
            phrase,
            Assert.Throws<InputException>(() => LevelTable.Read(scratch.Write("l.csv", Header + rows))).Message);

    [Theory]
    [InlineData(1, ResamplingKind.Bootstrap)]
    [InlineData(1 / 7.0, ResamplingKind.Jackknife)]
    [InlineData(0.4, null)]
    public void SamplesKeepTheirCorrelationsAndShowTheirKind(double scatter, ResamplingKind? kind)
    {
        var moves = Enumerable.Range(0, 50).Select(k => Math.Sin(k * k)).ToList();
        var rows = moves.Select(move => 0.01 * scatter * move / moves.StandardDeviation())
            .Select(move => FormattableString.Invariant($"{0.4 + move},{0.6 - move}\n"));
        var levels = scratch.Write("l.csv", Header + "a,0,0,0,0,T1u,,,,0.4,0.01\na,1,0,0,0,T1u,,,,0.6,0.01");
        var samples = scratch.Write("s.csv", "ecm0,ecm1\n" + string.Concat(rows));
        if (kind is null)
        {
            Assert.Contains(
                "scatter by 0.4", Assert.Throws<InputException>(() => LevelTable.Read(levels, samples)).Message);
            return;
        }

        var read = LevelTable.Read(levels, samples).ToSpectrum(Synthesis.Set(("L", 24), ("mPi", 0.15))).Levels;
        Assert.Equal(kind, read[0].Energy.Resampling.Kind);
        Close.Relative(-1e-4, read[0].Energy.Covariance(read[1].Energy), 0.03);
    }

    [Theory]
    [InlineData("Covariance\n0,01;0,005\n\n0,005;0,04\n", null)]
    [InlineData("0.01,0.005\n0.005\n", "(2): A row must be 2 numbers")]
    [InlineData("0.01,0.005\n0.005,0.09\n", "Row 2, column 2 is not the square")]
    [InlineData("0.01,0.05\n0.05,0.04\n", "not positive definite")]
    public void ACovarianceIsCheckedAgainstItsTable(string covariance, string? phrase)
    {
        MeasuredFormFactor Read() => MeasuredFormFactor.Read(
            scratch.Write("f.csv", "s_GeV2,absFpi2,err\n0.2,3,0.1\n0.3,5,0.2"), scratch.Write("c.csv", covariance));
        if (phrase is null)
        {
            var points = Read().Points;
            Close.Relative(0.005, points[0].Squared.Covariance(points[1].Squared), 1e-9);
        }
        else
        {
            Assert.Contains(phrase, Assert.Throws<InputException>(Read).Message);
        }
    }
}
