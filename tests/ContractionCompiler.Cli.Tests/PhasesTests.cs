namespace ContractionCompiler.Cli.Tests;

public sealed class PhasesTests : IDisposable
{
    private static readonly string Paper = TestFiles.Reference("paper-380.levels.csv");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ThePapersTableGivesPhasesAndFits()
    {
        var run = Phases(Paper, "--set", "L=24", "mPi=378.6", "aInverse=1759").Succeeds();
        Assert.Contains("873.7(4.5)", run.Output);
        Assert.All(CsvTable.Read(Paper, "name").Rows.Zip(Rows("levels.csv")), each =>
            Assert.Equal(each.First.Number("published_delta"), each.Second.Number("delta"), 0.3));
        Assert.Superset(
            new HashSet<string> { "m_rho", "g", "c0", "c1", "c2", "r2" },
            Rows("fit.csv").Select(row => row.Text("name")).ToHashSet());
    }

    [Fact]
    public void LevelsOutsideTheElasticRegionAreFlaggedAndKeptInOrder()
    {
        var levels = scratch.Write("levels.csv", """
            name,level,dx,dy,dz,irrep,ecm,ecm_err
            high,0,0,-1,0,E,4.5,0.01
            bound,0,0,0,0,T1-,1.9,0.01
            plain,0,0,0,0,T1u,2.5,0.01
            """);
        var run = Phases(levels, "--no-fit", "--set", "L=4.5", "mPi=1").Succeeds();
        Assert.Equal(
            [("high", true), ("bound", false), ("plain", true)],
            Rows("levels.csv").Select(row => (row.Text("name"), row.Has("delta"))));
        Assert.Contains("high level 0: above 4m_π", run.Error);
        Assert.Contains("bound level 0: below 2m_π", run.Error);
        Assert.Single(File.ReadAllLines(scratch["out/fit.csv"]));
    }

    [Fact]
    public void OneCommandReproducesThePapersTables()
    {
        var run = Phases("--paper").Succeeds();
        Assert.All(["Table II:", "Table III:", "Table IV:", "875(7)"], phrase => Assert.Contains(phrase, run.Output));
        Assert.True(File.Exists(scratch["out/mpi290/report.html"]));
    }

    [Theory]
    [InlineData("'mPi' has no value", "L=24")]
    [InlineData("m_π L = 9086", "L=24", "mPi=378.6")]
    [InlineData("no parameter 'tR'", "L=24", "mPi=378.6", "tR=9")]
    [InlineData("--set has no use with --paper", "L=24", "--paper")]
    public void BadSettingsAreRefusedAndNothingIsWritten(string phrase, params string[] settings)
    {
        Phases([Paper, "--set", .. settings]).IsRefused(phrase);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    private Wickc Phases(params string[] arguments) => Wickc.Run(["phases", "--out", scratch["out"], .. arguments]);

    private IReadOnlyList<CsvRow> Rows(string file) => CsvTable.Read(scratch[$"out/{file}"], "name").Rows;
}
