using System.Text;
using ContractionCompiler.Cli.Tests.Runs;

namespace ContractionCompiler.Cli.Tests;

/// <summary>Other groups' files, and slips in our own, through the commands.</summary>
public sealed class ForeignFileTests : IDisposable
{
    private const string Plateau = """
        open Std
        let m = correlators [ "o0", piPlus rest ]
        let result = m |> fitPlateau (parameter "a") (parameter "b")
        """;

    private readonly TinyRun run = TinyRun.OnVectors(1);

    public void Dispose() => run.Dispose();

    [SkippableTheory]
    [InlineData("real-only.csv", "12, from 0 to 11", "real parts only")]
    [InlineData("some-slices.csv", "t = 8 to 32", "T is not recorded")]
    [InlineData("upper.csv", "o0, o1; t = 0 to 22", "some values are missing")]
    [InlineData("replicas.csv", "6, from 0 to 5, in replica a", "in replica b")]
    [InlineData("sources.csv", "3, from 0 to 2", "t = 0 to 63")]
    [InlineData("etab-from-1.csv", "t = 1 to 23")]
    [InlineData("etas.data", "gvar", "12, from 0 to 11")]
    [InlineData("pyerrors-list.json.gz", "List", "6 configurations")]
    public void CorrelatorsAreInspected(string name, params string[] facts)
    {
        var output = Wickc.Run("inspect", TestFiles.Outside($"correlators/{name}")).Succeeds().Output;

        Assert.All(facts, fact => Assert.Contains(fact, output));
    }

    // All hold the same twelve measurements of the η_s, whose published mass is 0.41620(12).
    [SkippableTheory]
    [InlineData("real-only.csv")]
    [InlineData("replicas.csv")]
    [InlineData("sources.csv")]
    [InlineData("some-slices.csv")]
    [InlineData("etas.data")]
    public void AndAnalysedFromTheCommandLineAndRunFilesAlike(string name)
    {
        var (spec, path) = (run.Folder.Write("plateau.wick", Plateau), TestFiles.Outside($"correlators/{name}"));
        string[] settings = ["--set", "a=12", "b=24", "T=64"];
        run.Folder.Write("run.toml", $"spec = 'plateau.wick'\ncorrelators.files = '{path}'");

        Wickc.Run(["analyse", spec, "--correlators", path, "--out", run.Folder["direct"], .. settings]).Succeeds();
        run.Run(settings).Succeeds();

        Assert.Equal(0.4162, Energy("direct"), 0.002);
        Assert.Equal(Energy("direct"), Energy("out"));
    }

    [Fact]
    public void HadronsFilesAreNamedByAPattern()
    {
        foreach (var n in Enumerable.Range(1, 12))
        {
            var values = Enumerable.Range(0, 16)
                .Select(t => Math.Cosh(0.3 * (t - 8)) * (1 + 1e-4 * Math.Sin(n * n * t)));
            var elements = string.Concat(values.Select(v => FormattableString.Invariant($"<elem>({v},0)</elem>")));
            run.Folder.Write($"pt_ll.{10 * n}.xml", "<grid><meson><elem><gamma_snk>Gamma5</gamma_snk>"
                + $"<gamma_src>Gamma5</gamma_src><corr>{elements}</corr></elem></meson></grid>");
        }

        var (spec, files) = (run.Folder.Write("plateau.wick", Plateau), run.Folder["pt_ll.{n}.xml"]);
        Wickc.Run("analyse", spec, "--correlators", files, "--out", run.Out, "--set", "a=2", "b=5").Succeeds();

        Assert.Equal(0.3, Energy("out"), 1e-3);
        Assert.Contains("12, from 10 to 120", Wickc.Run("inspect", run.Folder.Root).Succeeds().Output);
    }

    [SkippableFact]
    public void GaugeFieldsAreReadOrRefusedByName()
    {
        var (bare, open) = (TestFiles.Outside("gauge/bare.ildg"), TestFiles.Outside("gauge/open-boundary.ildg"));

        Wickc.Run("inspect", bare).IsRefused("'ildg-format' is missing", "--lattice");
        Wickc.Run("inspect", bare, "--lattice", "4,4,4,8x").IsRefused("four extents");
        Wickc.Run("inspect", bare, "--lattice", "4,4,4,6").IsRefused("bytes of links");
        Assert.Contains("0.568215750149", Wickc.Run("inspect", bare, "--lattice", "4,4,4,4").Succeeds().Output);
        Assert.Contains("open boundaries in time", Wickc.Run("inspect", open).Succeeds().Output);
        Wickc.Run("propagators", open, "--action", "wilson", "--mass", "0.1", "--out", run.Folder["v.h5"])
            .IsRefused("open boundaries");
        Assert.Contains("MILC", Wickc.Run("inspect", TestFiles.Outside("gauge/lat.sample.inst")).Succeeds().Output);
    }

    [Theory]
    [InlineData(1251, "Пионы", 2)]
    [InlineData(936, "介子 mass", 2)]
    [InlineData(1252, "Größe", 0)]
    public void ARunFileInACodePageIsNotGarbledInSilence(int page, string title, int status)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;
        File.WriteAllBytes(run.Folder["run.toml"], encoding.GetBytes($"title = \"{title}\"\n{TinyRun.FromVectors}"));

        var result = run.Run("--no-analysis");

        Assert.Equal(status, result.Status);
        Assert.Matches(@"run.toml\(1\): .* Save the file as UTF-8", result.Error);
    }

    [Theory]
    [InlineData("L=8", true)]
    [InlineData("L=4", false)]
    public void AnExtentThatIsNotTheVectorsIsWarnedOf(string extent, bool warns)
    {
        var log = Contract(run.Folder["light.1.h5"], extent);

        Assert.Equal(warns, log.Contains("but the vectors are on 4³×6"));
        Assert.Equal(6, Runtime.Files.CorrelatorFile.Read(run.Folder["c.csv"])[0].Matrices[0].Period);
    }

    [Fact]
    public void AWThatIsAllZerosIsWarnedOf() =>
        Assert.Matches("warning: .*zero", Contract(Fixtures.Path("files/zero-w.h5"), "L=4").Replace("zero-w", ""));

    private string Contract(string vectors, string extent) => Wickc.Run(
        "contract", run.Folder["tiny.wick"], "--vectors", $"light={vectors}", "--out", run.Folder["c.csv"],
        "--set", "z=1", extent).Succeeds().Error;

    private double Energy(string folder) =>
        CsvTable.Read(run.Folder[$"{folder}/levels.csv"], "name").Rows[0].Number("energy");
}
