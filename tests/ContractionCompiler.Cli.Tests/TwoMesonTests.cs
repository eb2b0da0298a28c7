namespace ContractionCompiler.Cli.Tests;

public sealed class TwoMesonTests : IDisposable
{
    private static readonly string KaonPion = TestFiles.Spec("amplitudes/kpi-SP.wick");
    private static readonly string[] Box = ["L=4.4", "m1=2.2", "m2=1"];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("kpi-SP")]
    [InlineData("pipi-SD")]
    [InlineData("pipi-kk")]
    public void AnExamplesSpectrumAndMatrixElementsAreThoseOfTheReference(string model)
    {
        IEnumerable<CsvRow> Reference(string table) =>
            CsvTable.Read(TestFiles.Outside($"two-mesons/{table}.csv")).Rows.Where(row => row.Text("model") == model);
        static string Irrep(CsvRow row) => $"{row.Text("dx")}{row.Text("dy")}{row.Text("dz")} {row.Text("irrep")}";
        var settings = Reference("models").Where(row => row.Text("name") != "waves");
        var found = Spectrum(TestFiles.Spec($"amplitudes/{model}.wick"),
            [.. settings.Select(row => $"{row.Text("name")}={row.Text("value")}")])
            .ToLookup(Irrep);
        Assert.All(Reference("spectra").GroupBy(Irrep), rows => Assert.Equal(
            rows.Select(row => row.Number("ecm")), found[rows.Key].Select(row => row.Number("ecm")), (a, b) =>
                Math.Abs(a - b) < 1e-9));
        Assert.All(Reference("currents"), row => Assert.Equal(
            row.Number("Z"),
            found[Irrep(row)].ElementAt(row.WholeNumber("level")).Number(
                row.Text("component") == "t" ? "overlap_time" : "overlap_space"),
            1e-7 * row.Number("Z")));
    }

    [Fact]
    public void PredictedLevelsGiveBackTheirAmplitude()
    {
        string[] truth = ["a0=0.25", "r0=-2", "mR=3.75", "g=5"];
        var levels = Table(Spectrum(KaonPion, [.. Box, .. truth, "low=2.9", "high=4.2"]));
        Phases(levels, ["--spec", KaonPion, "--set", .. Box]).Succeeds();
        Assert.Equal(
            [0.25, -2, 3.75, 5], Rows("out/fit.csv").Take(4).Select(row => Math.Round(row.Number("value"), 5)));
        Assert.Contains(Rows("out/fit.csv"), row => row.Text("name") == "pole_P1_width");
        Assert.All(["cotangent-s", "phase-p", "poles", "volume-110-b2"], name =>
            Assert.True(File.Exists(scratch[$"out/figures/{name}.svg"]), name));
    }

    [Theory]
    [InlineData("0", "A1g", "a0", 0.35)]
    [InlineData("1", "T1u E B1 B2", "mR", 3.8)]
    public void OneWaveOfUnequalMassesGivesItsPhasesAndItsFit(
        string wave, string irreps, string parameter, double value)
    {
        var rows = Spectrum(KaonPion, [.. Box, "low=2.9", "high=5.2"]).Where(
            row => irreps.Split(' ').Contains(row.Text("irrep")));
        Phases(Table(rows), ["--wave", wave, "--set", .. Box]).Succeeds();
        Assert.Equal(value, Rows("out/fit.csv").Single(row => row.Text("name") == parameter).Number("value"), 1e-6);
        Assert.All(Rows("out/levels.csv"), row =>
        {
            var s = Math.Pow(row.Number("ecm"), 2);
            var k2 = (s - 3.2 * 3.2) * (s - 1.2 * 1.2) / (4 * s);
            var cotangent = wave == "0"
                ? 1 / 0.35 - k2 / 2
                : 6 * Math.PI * Math.Sqrt(s) * (3.8 * 3.8 - s) / (5.4 * 5.4);
            Assert.Equal(cotangent, row.Number("k_cot_delta"), 1e-8);
            Assert.Equal(k2 > 0, row.Has("delta"));
            Assert.Equal(k2 > 0 ? Math.Atan2(Math.Sqrt(k2) * (wave == "0" ? 1 : k2), cotangent) : 0,
                double.DegreesToRadians(row.OptionalNumber("delta") ?? 0), 1e-8);
        });
    }

    [Fact]
    public void LevelsThatTheWaveDoesNotExplainAreNamed()
    {
        var levels = scratch.Write("levels.csv", """
            name,level,dx,dy,dz,irrep,ecm,ecm_err
            mixed,0,0,0,1,A1,3.7,0.01
            scalar,0,0,0,0,A1g,3.3,0.01
            """);
        var run = Phases(levels, ["--wave", "1", "--no-fit", "--set", .. Box]).Succeeds();
        Assert.Contains("mixed level 0: its irrep also holds the S wave", run.Error);
        Assert.Contains("scalar level 0: its irrep holds none of the waves", run.Error);
    }

    [Theory]
    [InlineData("'high' has no value", "low=3")]
    [InlineData("less than 'high'", "low=4", "high=3")]
    [InlineData("q² = 40", "low=3", "high=4000")]
    [InlineData("it starts at", "low=1", "high=4")]
    [InlineData("Did you mean 'mR'", "low=3", "high=4", "mRR=1")]
    [InlineData("not a finite real number", "low=3", "high=4", "g=0")]
    [InlineData("three whole numbers", "low=3", "high=4", "--frame", "0,1")]
    [InlineData("Choose one of its amplitudes with --amplitude: model", "low=3", "high=4", "--amplitude", "x")]
    public void ASpectrumThatCannotBeFoundIsRefusedAndNothingIsWritten(string phrase, params string[] settings)
    {
        Wickc.Run(["spectrum", KaonPion, "--out", scratch["levels.csv"], "--set", .. Box, .. settings]).IsRefused(
            phrase);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Theory]
    [InlineData("'m2' has no value", "--wave", "0", "--set", "L=4", "m1=2")]
    [InlineData("must be positive", "--wave", "0", "--set", "L=4", "m1=2", "m2=-1")]
    [InlineData("m_π L = 560", "--wave", "0", "--set", "L=4", "m1=494", "m2=140")]
    [InlineData("For another wave, give --wave", "--set", "L=4", "mPi=1")]
    [InlineData("Gounaris-Sakurai is for", "--model", "gounaris-sakurai", "--set", "L=4", "m1=2", "m2=1")]
    public void BadSettingsForATableAreRefused(string phrase, params string[] settings) =>
        Phases(scratch.Write("levels.csv", "name,level,dx,dy,dz,irrep,ecm,ecm_err\na,0,0,0,0,A1g,3.3,0.01"), settings)
            .IsRefused(phrase);

    private IReadOnlyList<CsvRow> Spectrum(string spec, string[] settings)
    {
        Wickc.Run(["spectrum", spec, "--out", scratch["spectrum.csv"], "--set", .. settings]).Succeeds();
        return Rows("spectrum.csv");
    }

    private string Table(IEnumerable<CsvRow> spectrum)
    {
        var rows =
            from row in spectrum
            let irrep = $"[{row.Text("dx")}{row.Text("dy")}{row.Text("dz")}] {row.Text("irrep")}"
            select $"{irrep},{row.Text("level")},{irrep},{row.Text("ecm")},0.01\n";
        return scratch.Write("levels.csv", "name,level,irrep,ecm,ecm_err\n" + string.Concat(rows));
    }

    private Wickc Phases(string levels, string[] arguments) =>
        Wickc.Run(["phases", levels, "--out", scratch["out"], .. arguments]);

    private IReadOnlyList<CsvRow> Rows(string file) => CsvTable.Read(scratch[file]).Rows;
}
