namespace ContractionCompiler.Generator.Syntax;

/// <summary>Parses what stands to the left of '=', '->' or 'in'.</summary>
internal sealed class PatternParser(TokenReader reader)
{
    private bool AtPattern =>
        reader.Next.Kind == TokenKind.Name || reader.Next.Is("_") || reader.Next.Is("(") || reader.Next.Is("[");

    public Pattern Tuple()
    {
        var first = reader.Next;
        List<Pattern> items = [Atom()];
        while (reader.TryTake(","))
        {
            items.Add(Atom());
        }

        return items.Count == 1 ? items[0] : new GroupPattern(reader.From(first), IsList: false, [.. items]);
    }

    public ImmutableArray<Pattern> Parameters()
    {
        List<Pattern> parameters = [];
        while (AtPattern && reader.NextIsArgument)
        {
            parameters.Add(Atom());
        }

        return [.. parameters];
    }

    public Pattern Atom()
    {
        if (!AtPattern || reader.Next.Text.Contains('.') || ForeignSyntax.Explain(reader.Next) is not null)
        {
            throw reader.Expected("a name", "A name is letters, digits, _ and ', and is not a keyword.");
        }

        var first = reader.Take();
        return first.Text switch
        {
            "_" => new Wildcard(first.Span),
            "(" => reader.Within(Margin.None, () => Parenthesised(first)),
            "[" => reader.Within(Margin.None, () => List(first)),
            _ => new NamePattern(first.Span, first.Text),
        };
    }

    private Pattern Parenthesised(Token opener)
    {
        var inner = reader.Next.Is(")") ? null : Tuple();
        reader.Close(opener, ")");
        return inner ?? new GroupPattern(reader.From(opener), IsList: false, []);
    }

    private GroupPattern List(Token opener)
    {
        List<Pattern> items = [Tuple()];
        while (reader.TryTake(";"))
        {
            items.Add(Tuple());
        }

        reader.Close(opener, "]");
        return new(reader.From(opener), IsList: true, [.. items]);
    }
}
