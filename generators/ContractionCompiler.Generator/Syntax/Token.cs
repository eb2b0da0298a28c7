using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Syntax;

internal enum TokenKind
{
    Name,
    Number,
    Text,

    /// <summary>A keyword, an operator or punctuation.</summary>
    Symbol,

    /// <summary>Something unreadable, which is reported when the parser reaches it.</summary>
    Fault,
    End,
}

/// <param name="Text">The token as written; for a string, its contents.</param>
/// <param name="Indent">Its column from 0, with tab stops four apart.</param>
internal sealed record Token(TokenKind Kind, string Text, Span Span, int Indent, bool StartsLine)
{
    /// <summary>The /// lines just before it.</summary>
    public string Documentation { get; init; } = "";

    public SpecException? Fault { get; init; }

    /// <summary>Whether it is a sign, as in "f -1", rather than an operator, as in "n - 1" or "n-1".</summary>
    public bool IsSign =>
        (Is("-") || Is("+")) && IsSpace(Span.Start - 1) && !IsSpace(Span.End);

    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    private bool IsSpace(int offset) =>
        offset < 0 || offset >= Span.Source.Text.Length || char.IsWhiteSpace(Span.Source.Text[offset]);
}
