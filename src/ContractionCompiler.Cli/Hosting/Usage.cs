using System.CommandLine;

namespace ContractionCompiler.Cli.Hosting;

/// <summary>Words what is wrong with a command line.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var name = command is RootCommand ? "wickc" : $"wickc {command.Name}";
        List<string> problems = Stray(parsed) is { } stray
            ? [Unknown(stray, command)]
            : [.. parsed.Errors.Select(error => error.Message).Distinct()];
        if (problems.Count > 0)
        {
            throw new InputException(string.Join(
                Environment.NewLine, [.. problems.Select(problem => $"{name}: {problem}"), $"See '{name} --help'."]));
        }
    }

    // A misspelt option can be taken for an argument, which leaves its value as the unmatched word.
    private static string? Stray(ParseResult parsed) =>
        parsed.CommandResult.Tokens.Select(token => token.Value)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault();

    private static string Unknown(string word, Command command) => word switch
    {
        ['-', ..] => $"There is no option '{word}'.{Spelling.Hint(word, command.Options.Select(o => o.Name))}",
        _ when command is RootCommand =>
            $"There is no command '{word}'.{Spelling.Hint(word, command.Subcommands.Select(c => c.Name))}",
        _ => $"'{word}' is one argument too many.",
    };
}
