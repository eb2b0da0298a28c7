using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace ContractionCompiler.Generator.Tests.Generation;

public sealed class GeneratorTests
{
    private const string Pion =
        "open Std\n/// Un pion, π.\nlet m =\n    correlators [ \"π\", piPlus (0, 0, -1) / 2.5 ]\n";

    private static readonly WickFile Shared = new("/specs/shared.wick", "let p = (0, 0, 1)");
    private static readonly WickFile Opener = new("/specs/opener.wick", $"open Shared\n{Pion}");
    private static readonly WickFile Alone = new("/specs/alone.wick", Pion);

    private readonly GeneratorDriver built = UserProject.Driver(Shared, Opener, Alone).RunGenerators(UserProject.Empty);

    [Fact]
    public void ChangingCSharpRegeneratesNothing()
    {
        var edited = UserProject.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Added;"));
        var result = built.RunGenerators(edited).GetRunResult().Results.Single();
        var steps = result.TrackedSteps.Concat(result.TrackedOutputSteps).SelectMany(step => step.Value).ToList();
        Assert.Equal(3, result.TrackedSteps[WickGenerator.CompileStep].Length);
        Assert.All(
            steps.Where(step => step.Name != WellKnownGeneratorInputs.Compilation).SelectMany(step => step.Outputs),
            output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
    }

    [Fact]
    public void ChangingASpecCompilesThatSpecAlone() =>
        Assert.Equal([false, false, true], Recompiled(Alone, Pion.Replace("2.5", "3", StringComparison.Ordinal)));

    [Fact]
    public void ChangingAnOpenedFileCompilesThoseThatOpenIt() =>
        Assert.Equal([true, true, false], Recompiled(Shared, "let p = 1"));

    [Fact]
    public void SavingASpecUnchangedCompilesNothing() => Assert.Equal([false, false, false], Recompiled(Alone, Pion));

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\n")]
    [InlineData("utf-16BE", "\r\n")]
    public void EncodingsAndLineEndsChangeNothing(string name, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(Pion.ReplaceLineEndings(lineEnd))];
        using var file = new MemoryStream(bytes);
        Assert.Equal(Code(Alone), Code(new(Alone.Path, SourceText.From(file))));
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void TheLocaleChangesNothing(string locale)
    {
        var paper = new WickFile("paper.wick", Specs.Example("timelike-pion.wick"));
        var (expected, usual) = (Code(paper), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new(locale);
        try
        {
            Assert.Equal(expected, Code(paper));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void ABuildReportsWhatCheckReports()
    {
        const string Text =
            "open Std\r\nlet a = piPlsu\r\n\tlet b = (\r\nlet c = correlators [ \"{0}\", 0 ]\r\nlet e = 1 / 0";
        var checkedAlone = SpecCompilation.Create(new("/specs/bad.wick", Text)).Diagnostics;
        var result = UserProject.Generate(
            new WickFile("/specs/bad.wick", Text), new("/specs/b.wick", "open Bad"), Alone);
        Assert.Equal(3, checkedAlone.Length);
        Assert.Equal(checkedAlone.Select(each => $"{each}"), result.Diagnostics.Select(each => each.ToString()));
        Assert.All(result.GeneratedSources, file => Assert.StartsWith("Alone.", file.HintName));
    }

    [Fact]
    public Task TwoSpecsCannotShareAModule() =>
        Snapshots.Match("WICK104", Faults(Alone, new("/specs/copy.wick", "module Alone\nlet x = 1")));

    [Fact]
    public Task AnExceptionInTheCompilerBecomesAnError() => Snapshots.Match(
        "WICK999", $"{WickGenerator.Failure(new(new(Alone.Path, Pion), 0, 0), new TimeoutException("An example."))}");

    [Fact]
    public void AFileThatCannotBeReadIsAnError() =>
        Assert.Contains("error WICK001", Faults(new WickFile("/specs/locked.wick", text: (SourceText?)null)));

    private static string Faults(params WickFile[] files) => string.Join('\n', UserProject.Generate(files).Diagnostics);

    private static List<string> Code(WickFile file)
    {
        var sources = UserProject.Generate(file).GeneratedSources;
        Assert.NotEmpty(sources);
        return [.. sources.Select(source => source.SourceText.ToString())];
    }

    private IEnumerable<bool> Recompiled(WickFile file, string text) => built
        .ReplaceAdditionalText(file, new WickFile(file.Path, text))
        .RunGenerators(UserProject.Empty)
        .GetRunResult().Results.Single()
        .TrackedSteps[WickGenerator.CompileStep]
        .Select(step => step.Outputs.Single().Reason != IncrementalStepRunReason.Cached);
}
