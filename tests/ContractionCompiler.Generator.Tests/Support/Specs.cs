using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Compilation;

namespace ContractionCompiler.Generator.Tests;

/// <summary>Compiles specs that are given as text.</summary>
internal static class Specs
{
    public static IEnumerable<string> ExampleNames =>
        Directory.GetFiles(TestFiles.Spec(""), "*.wick")
            .Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal);

    /// <summary>Those whose quarks have no steps, so that vectors are all that they need.</summary>
    public static IEnumerable<string> LocalExampleNames =>
        ExampleNames.Where(name => !Regex.IsMatch(Example(name), @"\b(stout|thinLinks|distil|conservedCurrent)\b"));

    public static string Example(string name) => File.ReadAllText(TestFiles.Spec(name));

    /// <summary>The spec can open <paramref name="others"/> and the examples.</summary>
    public static SpecCompilation Compile(string text, params (string Path, string Text)[] others) =>
        SpecCompilation.Create(new("spec.wick", text), path =>
            others.FirstOrDefault(other => other.Path == path).Text
            ?? (ExampleNames.Contains(path) ? Example(path) : null));

    /// <summary>Compiles a spec that must have neither errors nor warnings.</summary>
    public static CompiledSpec Clean(string text, params (string Path, string Text)[] others)
    {
        var compilation = Compile(text, others);
        Assert.True(compilation.Diagnostics.IsEmpty, string.Join('\n', compilation.Diagnostics));
        return compilation.Spec!;
    }

    /// <summary>Asserts that a condition is true, after the standard library and some declarations.</summary>
    public static void Holds(string condition, string declarations = "") =>
        Clean($"open Std\n{declarations}\nlet check = if {condition} then 0 else failwith \"It is false.\"");

    /// <summary>The numbers of a spec's diagnostics, in order.</summary>
    public static IEnumerable<int> Numbers(string text, params (string Path, string Text)[] others) =>
        Compile(text, others).Diagnostics.Select(diagnostic => diagnostic.Rule.Number);
}
