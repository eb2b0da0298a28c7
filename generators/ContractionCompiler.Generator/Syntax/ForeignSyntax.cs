using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Syntax;

/// <summary>What people bring from full F# and other languages, and what to write in its place.</summary>
internal static class ForeignSyntax
{
    private static readonly Dictionary<string, string> Hints = new()
    {
        ["match"] = "Use if, elif and else, or a tuple pattern.",
        ["function"] = "Write fun x -> ….",
        ["type"] = "Group values in tuples and lists.",
        ["mutable"] = "Nothing changes in a spec; use List.fold, or shadow the name.",
        ["while"] = "Use a list, as in [ for n in 1 .. 3 -> … ].",
        ["to"] = "Write a range as 1 .. 3.",
        ["**"] = "Write a power as pown x n.",
        ["^"] = "Write a power as pown x n.",
        ["=="] = "Compare with a single '='.",
        ["!="] = "Write 'not equal' as '<>'.",
        ["::"] = "Join lists with '@', as in [ x ] @ rest.",
        [":"] = "Leave the type out; it is worked out from the value.",
        ["|"] = "A pipe is written '|>'.",
    };

    public static SpecException? Explain(Token token) =>
        token.Kind != TokenKind.Text && Hints.TryGetValue(token.Text, out var hint)
            ? new(Rule.Unsupported, $"Specs have no '{token.Text}'.", hint, token.Span)
            : null;
}
