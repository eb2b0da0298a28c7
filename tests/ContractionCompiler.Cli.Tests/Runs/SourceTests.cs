using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Cli.Tests.Runs;

/// <summary>A run can start at any stage of the chain, and gives the same answer from each.</summary>
public sealed class SourceTests
{
    [Fact]
    public void TwoPropagatorsFromFilesGiveTheReferenceCorrelators()
    {
        using var run = new TinyRun($"""
            spec = '{TestFiles.Spec("other-channels.wick")}'
            propagators.light.vectors = '{TestFiles.Reference("light.h5")}'
            propagators.strange.vectors = '{TestFiles.Reference("strange.h5")}'
            """);

        run.Run().Succeeds();

        AssertClose(TestFiles.Reference("other-channels.expected.csv"), run.Folder["out/correlators.csv"]);
    }

    [Fact]
    public void StoredGaugeFieldsGiveWhatTheChainGave()
    {
        using var run = new TinyRun();
        run.Run("--shard", "5/6").Succeeds();
        var pattern = Directory.GetFiles(run.Folder["out/gauge"], "*.0.ildg").Single().Replace(".0.ildg", ".{n}.ildg");
        var text = TinyRun.Generated.Replace("configurations = \"0..5\"", "");
        run.Folder.Write("run.toml", $"{text[..text.IndexOf("lattice", StringComparison.Ordinal)]}files = '{pattern}'\n"
            + text[text.IndexOf("[propagators", StringComparison.Ordinal)..]);

        run.Run().Succeeds();

        Assert.Equal(TinyRun.Undisturbed, run.Results);
    }

    [Fact]
    public void MesonFieldsGiveWhatTheirVectorsGive()
    {
        using var run = TinyRun.OnVectors(1);
        run.Edit("run.toml", "from = 1", "");
        run.Run("--no-analysis").Succeeds();
        File.Move(run.Folder["out/correlators.csv"], run.Folder["direct.csv"]);
        Export(run.Folder["tiny.wick"], run.Folder["light.1.h5"], run.Folder["fields.1"]);
        run.Edit("run.toml", "[propagators.light]\nvectors = \"light.{n}.h5\"", "[meson-fields]\nfiles = 'fields.*'");

        run.Run("--no-analysis").Succeeds();

        AssertClose(run.Folder["direct.csv"], run.Folder["out/correlators.csv"]);
    }

    [Theory]
    [InlineData("out/correlators.csv")]
    [InlineData("out/configurations/{n}.h5")]
    public void CorrelatorsGiveTheSameAnalysis(string files)
    {
        using var run = new TinyRun();
        run.Run().Succeeds();
        var path = run.Folder.Write("again.toml", $"spec = 'tiny.wick'\nout = 'again'\ncorrelators.files = '{files}'");

        Wickc.Run("run", path, "--set", "L=4", "from=1").Succeeds();

        Assert.Equal(File.ReadAllText(run.Folder["out/fit.csv"]), File.ReadAllText(run.Folder["again/fit.csv"]));
    }

    [Fact]
    public void AListedConfigurationWithNoFileIsReported()
    {
        using var run = TinyRun.OnVectors(1, 2, 4);
        run.Edit("run.toml", "[parameters]", "configurations = '1..4'\n[parameters]");

        run.Run().IsRefused("configuration 3", "light.3.h5");

        Assert.Equal(3, run.Stored);
    }

    [Fact]
    public void ARunWithNoGoodInputWritesNothing()
    {
        using var run = TinyRun.OnVectors();
        run.Run().IsRefused("'vectors' matches no file");
        run.Folder.Write("light.1.h5", "not vectors");

        run.Run().IsRefused("light.1.h5");

        Assert.False(Directory.Exists(run.Out));
    }

    private static void Export(string spec, string path, string folder)
    {
        var program = SpecLoader.Load(spec, new(TextWriter.Null, TextWriter.Null)).Contractions;
        using var light = VectorFiles.Open(path);
        var vectors = new Dictionary<string, IVectorSource> { ["light"] = light };
        using var sink = MesonFieldWriter.Create(folder, program.Fields, vectors);
        program.ExportFields(vectors, sink);
        sink.Commit();
    }

    private static void AssertClose(string expectedPath, string actualPath)
    {
        var actual = CorrelatorFile.Read(actualPath)[0].Matrices.ToDictionary(matrix => matrix.Name);
        foreach (var expected in CorrelatorFile.Read(expectedPath)[0].Matrices)
        {
            var entries = expected.Entries().ToList();
            var largest = entries.Max(at => expected[at.Sink, at.Source, at.T].Magnitude);
            var worst = entries.Max(at =>
                (expected[at.Sink, at.Source, at.T] - actual[expected.Name][at.Sink, at.Source, at.T]).Magnitude);
            Assert.InRange(worst, 0, 1e-11 * largest);
        }
    }
}
