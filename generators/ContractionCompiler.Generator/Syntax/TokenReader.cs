using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Syntax;

/// <summary>How far a new line must be indented to carry on the current expression: F#'s offside rule.</summary>
/// <param name="Argument">A line indented further than this gives more arguments.</param>
/// <param name="Operator">A line that starts with an operator, and is indented further than this, continues.</param>
internal readonly record struct Margin(int Argument, int Operator)
{
    public static Margin None => new(-1, -1);
}

/// <summary>The parser's place among the tokens of one top-level declaration.</summary>
internal sealed class TokenReader(List<Token> tokens)
{
    private int position;
    private int depth;

    public Margin Margin { get; private set; } = new(tokens[0].Indent, tokens[0].Indent);

    public Token Next => tokens[position].Fault is { } fault ? throw fault : tokens[position];

    public Token Previous => tokens[Math.Max(0, position - 1)];

    public bool NextIsArgument => !Next.StartsLine || Next.Indent > Margin.Argument;

    public bool NextIsOperator =>
        !Next.StartsLine || (Next.Indent > Margin.Operator && !(Next.IsSign && !NextIsArgument));

    public Token Ahead(int count) => tokens[Math.Min(position + count, tokens.Count - 1)];

    public Token Take() => Next.Kind == TokenKind.End ? Next : tokens[position++];

    public bool TryTake(string symbol)
    {
        var found = Next.Is(symbol);
        position += found ? 1 : 0;
        return found;
    }

    public Token Expect(string symbol, string hint) => Next.Is(symbol) ? Take() : throw Expected($"'{symbol}'", hint);

    public void Close(Token opener, string closer)
    {
        if (Next.Kind == TokenKind.End)
        {
            throw new SpecException(
                Rule.Unclosed, $"This '{opener.Text}' is never closed.", $"Add the '{closer}'.", opener.Span);
        }

        if (!TryTake(closer))
        {
            throw Expected($"'{closer}'", Invariant($"The '{opener.Text}' on line {opener.Span.Line} is still open."));
        }
    }

    public Span From(Token first) => first.Span.To(Previous.Span);

    /// <summary>Parses one level further in, under another margin.</summary>
    public T Within<T>(Margin margin, Func<T> parse)
    {
        if (++depth > Limits.Nesting)
        {
            var message = Invariant($"This is nested more than {Limits.Nesting} levels deep.");
            throw new SpecException(Rule.TooDeep, message, "Name some of its parts with 'let'.", Next.Span);
        }

        var outer = Margin;
        Margin = margin;
        var result = parse();
        Margin = outer;
        depth--;
        return result;
    }

    public SpecException Expected(string what, string hint)
    {
        if (ForeignSyntax.Explain(Next) is { } foreign)
        {
            return foreign;
        }

        return Next.Kind == TokenKind.End
            ? new(Rule.Syntax, $"Expected {what} after '{Previous.Text}'.", hint, Previous.Span)
            : new(Rule.Syntax, $"Expected {what}, but found '{Next.Text}'.", hint, Next.Span);
    }
}
