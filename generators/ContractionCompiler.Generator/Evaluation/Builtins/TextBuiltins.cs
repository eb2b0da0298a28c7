using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Building names, and stopping with a message.</summary>
internal static class TextBuiltins
{
    private static readonly Regex Placeholder = new("%[disAO]");

    public static void AddTo(Prelude prelude)
    {
        prelude.Function("string x", Read.Any, x => new TextValue(Show(x)));
        prelude.Function("sprintf \"format\" values", Read.Label, format => Fill(format, "", format.Text()));
        prelude.Function("failwith \"message\"", a => a.Text(), message =>
            throw new SpecException(Rule.BadValue, message, ""));
    }

    private static Value Fill(Argument format, string done, string rest)
    {
        if (Placeholder.Match(rest) is not { Success: true, Index: var at })
        {
            return new TextValue(done + rest, format.Origin);
        }

        return Prelude.Take(
            format.Usage,
            Placeholder.Matches(rest).Count,
            Show,
            text => Fill(format, done + rest[..at] + text, rest[(at + 2)..]));
    }

    private static string Show(Argument argument) => argument.Value switch
    {
        TextValue text => text.Text,
        NumberValue number => number.Number.ToString(),
        FlavourValue value => argument.Evaluator.Flavours[value.Flavour],
        TupleValue tuple => $"({string.Join(",", tuple.Items.Select(item => argument.With(item).Number()))})",
        _ => throw argument.Mismatch("a number, a tuple of numbers, a flavour or a string"),
    };
}
