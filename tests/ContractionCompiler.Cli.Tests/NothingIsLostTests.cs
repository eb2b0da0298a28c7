using System.Diagnostics;
using ContractionCompiler.Cli.Tests.Runs;

namespace ContractionCompiler.Cli.Tests;

public sealed class NothingIsLostTests : IDisposable
{
    private readonly TinyRun run = TinyRun.OnVectors(10, 20);

    public void Dispose() => run.Dispose();

    [SkippableTheory]
    [InlineData("the same name")]
    [InlineData("a symbolic link")]
    [InlineData("a linked folder")]
    [InlineData("a hard link")]
    public void NoNameOfAnInputIsWrittenTo(string kind)
    {
        Skip.If(kind == "a hard link" && !OperatingSystem.IsLinux(), "Hard links are recognised only on Linux.");
        var (spec, vectors) = (run.Folder["tiny.wick"], run.Folder["light.10.h5"]);
        Directory.CreateSymbolicLink(run.Folder["again"], run.Folder.Root);

        IsSpared(spec, () => Wickc.Run("explain", spec, "--out", Alias(spec, kind)));
        IsSpared(vectors, () => Wickc.Run(
            "contract", spec, "--vectors", $"light={vectors}", "--set", "z=1", "--out", Alias(vectors, kind)));
    }

    [Fact]
    public void NorIsAnInputInsideTheFolderOfResults()
    {
        var levels = run.Folder.Write("levels.csv", File.ReadAllText(Fixtures.Path("files/frames.csv")));

        IsSpared(levels, () => LevelNotationTests.Phases(levels, run.Folder.Root));
        Assert.False(File.Exists(run.Folder["report.html"]));
    }

    [Fact]
    public void NorAreVectorsThatLieWhereARunStoresItsResults()
    {
        Directory.CreateDirectory(run.Folder["out/configurations"]);
        File.Move(run.Folder["light.10.h5"], run.Folder["out/configurations/10.h5"]);
        run.Edit("run.toml", "light.{n}.h5", "out/configurations/{n}.h5");

        IsSpared(run.Folder["out/configurations/10.h5"], () => run.Run());
    }

    [Fact]
    public void ASecondAnalysisRemovesOnlyWhatTheFirstWrote()
    {
        var levels = Fixtures.Path("files/frames.csv");
        run.Run().Succeeds();
        string[] kept =
        [
            run.Folder.Write("out/tables/mine.csv", "a,b"), run.Folder.Write("out/tables/operators.tex", "edited"),
            run.Folder["out/correlators.csv"], run.Folder["out/configurations/10.h5"],
            run.Folder["out/configurations/20.h5"],
        ];

        LevelNotationTests.Phases(levels, run.Out).Succeeds();
        LevelNotationTests.Phases(levels, run.Folder["fresh"]).Succeeds();

        var fresh = Files(run.Folder["fresh"]).Select(file => file.Replace(run.Folder["fresh"], run.Out));
        Assert.Equal(fresh.Concat(kept.Select(Path.GetFullPath)).Order(), Files(run.Out).Order());
    }

    private static string[] Files(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories);

    private static void IsSpared(string input, Func<Wickc> command)
    {
        var before = File.ReadAllBytes(input);
        command().IsRefused("a result would replace it");
        Assert.Equal(before, File.ReadAllBytes(input));
    }

    private string Alias(string path, string kind)
    {
        var link = run.Folder[$"link{Path.GetExtension(path)}"];
        if (kind == "a hard link")
        {
            using var ln = Process.Start("ln", [path, link]);
            ln.WaitForExit();
        }

        return kind switch
        {
            "a hard link" => link,
            "a symbolic link" => File.CreateSymbolicLink(link, path).FullName,
            "a linked folder" => run.Folder[$"again/{Path.GetFileName(path)}"],
            _ => path,
        };
    }
}
