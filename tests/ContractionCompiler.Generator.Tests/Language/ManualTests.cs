using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Evaluation.Builtins;
using ContractionCompiler.Generator.Stages;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Tests.Language;

public sealed class ManualTests
{
    private static readonly string Manual = File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "language.md"));

    private static readonly string TwoMesons = File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "two-mesons.md"));

    // An example whose first line is a comment with a file's name can be opened by the others.
    [Fact]
    public void EveryExampleCompilesWithNoWarning()
    {
        var examples = Regex.Matches(Manual, "```fsharp\n(.*?)```", RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value)
            .Select(text => (Path: Regex.Match(text, @"^// (\S+\.wick)").Groups[1].Value, Text: text))
            .ToArray();
        Assert.True(examples.Length >= 10);
        Assert.All(examples, example => Specs.Clean(example.Text, examples));
    }

    [Fact]
    public void TheAmplitudeExamplesCompileAsOneSpec() => Specs.Clean(string.Concat(
        Regex.Matches(TwoMesons, "```fsharp\n(.*?)```", RegexOptions.Singleline).Select(
            match => match.Groups[1].Value)));

    [Fact]
    public void EveryBuiltInAndLibraryNameIsDescribed()
    {
        var library = StandardLibrary.Modules
            .SelectMany(module => module.Declarations.OfType<Binding>().Where(binding => !binding.IsPrivate))
            .SelectMany(binding => binding.Pattern.Names.Select(name => name.Name));
        var names = Prelude.Scope.Keys.Except(StageCatalog.All.Select(stage => stage.Name)).Concat(library);
        Assert.All(names, name => Assert.Matches($@"`{Regex.Escape(name)}[` ]", Manual + TwoMesons));
    }
}
