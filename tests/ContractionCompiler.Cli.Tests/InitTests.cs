using System.IO.Compression;
using System.Xml.Linq;

namespace ContractionCompiler.Cli.Tests;

/// <summary>Building the new project takes a restore, so that is left to .ci/packages.</summary>
public sealed class InitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public InitTests() => Wickc.Run("init", folder["my mesons"]).Succeeds();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheRunFileReachesAReport()
    {
        var output = Wickc.Run("run", folder["my mesons/run.toml"]).Succeeds().Output;

        Assert.Contains(folder["my mesons/results/report.html"], output);
        Assert.Contains(CsvTable.Read(folder["my mesons/results/fit.csv"]).Rows, row => row.Text("name") == "m_pi");
    }

    [Fact]
    public void TheProjectCarriesTheLibraryAndItsGenerator()
    {
        using var package = ZipFile.OpenRead(Directory.GetFiles(folder["my mesons/feed"]).Single());

        Assert.NotNull(package.GetEntry("analyzers/dotnet/cs/ContractionCompiler.Generator.dll"));
        Assert.NotNull(package.GetEntry("lib/net10.0/ContractionCompiler.Runtime.dll"));
        Assert.Contains(
            XDocument.Load(folder["my mesons/mymesons.csproj"]).Descendants("PackageReference"),
            reference => (string?)reference.Attribute("Include") == "ContractionCompiler");
    }

    [Fact]
    public void NoFileIsReplaced()
    {
        folder.Write("my mesons/mesons.wick", "mine");

        Wickc.Run("init", folder["my mesons"]).IsRefused("mesons.wick", "in the way");

        Assert.Equal("mine", File.ReadAllText(folder["my mesons/mesons.wick"]));
    }
}
