using System.Globalization;
using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Syntax;
using Xunit.Abstractions;

namespace ContractionCompiler.Generator.Tests.Diagnostics;

/// <summary>Damages the example specs at random. WICKC_MUTATIONS sets how many times.</summary>
public sealed partial class MutationTests(ITestOutputHelper output)
{
    private static readonly string[] Insertions =
    [
        "(", ")", "[", "]", "\"", "(*", "*)", "\n", "\n    ", "\t", ",", ";", "..", "->", "|>", "-", "/ 0", "let",
        "let rec", "fun", "for", "in", "do", "if", "then", "else", "yield!", "open", "module", "private", "_", "()",
        "[]", "0", "-1", "1e9", "0.5", "i", "sqrt", "project", "\0", "\uD800", "π", "#nowarn",
    ];

    [Fact]
    public void AMutatedSpecGivesDiagnosticsOrSucceeds()
    {
        var examples = Specs.ExampleNames.Select(name => SpecParser.Parse(new(name, Specs.Example(name)))).ToList();
        var count = Effort.Of("WICKC_MUTATIONS", usual: 500);
        var successes = 0;
        for (var seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            var text = Mutate(Excerpt(examples[seed % examples.Count], random), random);
            var failure = Record.Exception(() => successes += Compiles(text) ? 1 : 0);
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{text}");
        }

        output.WriteLine($"{successes} of {count} mutations compile.");
        Assert.InRange(successes, count / 50, count / 2);
    }

    private static bool Compiles(string text)
    {
        var compilation = Specs.Compile(text);
        Assert.Equal(compilation.Succeeded, !compilation.Diagnostics.Any(each => each.IsError));
        Assert.Equal(compilation.Succeeded, compilation.Emit().Length > 0);
        Assert.All(compilation.Diagnostics, each =>
            Assert.Matches(@"^spec\.wick\(\d+,\d+\): (error|warning) WICK\d{3}: .+\z", $"{each}"));
        return compilation.Succeeded;
    }

    // One declaration and all that it needs. To compile the others, undamaged, would only take time.
    private static string Excerpt(ParsedSpec spec, Random random)
    {
        var bindings = spec.Declarations.OfType<Binding>().ToList();
        var last = Math.Max(random.Next(bindings.Count), random.Next(bindings.Count));
        string Text(Binding binding) => spec.Source.Text[binding.Span.Start..binding.Span.End] + "\n";
        var text = Text(bindings[last]);
        foreach (var binding in bindings.Take(last).Reverse())
        {
            var isNeeded = binding.Pattern.Names.Any(name => Token().Matches(text).Any(use => use.Value == name.Name));
            text = isNeeded ? Text(binding) + text : text;
        }

        return spec.Source.Text[..bindings[0].Span.Start] + text;
    }

    // Comments are taken out first, since damage to them shows nothing.
    private static string Mutate(string text, Random random)
    {
        var tokens = Token().Matches(Comment().Replace(text, "")).Select(match => match.Value).ToList();
        int Pick() => random.GetItems([.. Enumerable.Range(0, tokens.Count).Where(k => tokens[k] != " ")], 1)[0];
        for (var edits = random.Next(1, 3); edits > 0 && tokens.Count > 1; edits--)
        {
            var (at, other) = (Pick(), Pick());
            var similar = tokens.Where(token => Class(token) == Class(tokens[at])).ToArray();
            tokens = random.Next(9) switch
            {
                0 => [.. tokens[..at], .. tokens[(at + 1)..]],
                1 => [.. tokens[..at], random.GetItems(Insertions, 1)[0], " ", .. tokens[at..]],
                2 => [.. tokens[..at], tokens[other], .. tokens[(at + 1)..]],
                3 => [.. tokens[..Math.Max(at, other)], .. tokens[Math.Min(at, other)..]],
                4 => [.. tokens[..at], tokens[at][..random.Next(tokens[at].Length + 1)], "\n"],
                _ => [.. tokens[..at], random.GetItems(similar, 1)[0], .. tokens[(at + 1)..]],
            };
        }

        return string.Concat(tokens);
    }

    private static UnicodeCategory Class(string token) => char.GetUnicodeCategory(token.FirstOrDefault());

    [GeneratedRegex(@"""[^""]*""|[\w.]+|\|>|->|\s+|.")]
    private static partial Regex Token();

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();
}
