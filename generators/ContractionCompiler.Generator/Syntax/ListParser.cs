namespace ContractionCompiler.Generator.Syntax;

/// <summary>Parses what stands between square brackets: items, ranges and comprehensions.</summary>
internal sealed class ListParser(TokenReader reader, ExpressionParser expressions)
{
    private const string LoopForm = "A loop reads: for x in list -> value.";

    private bool AtEnd =>
        reader.Next.Kind == TokenKind.End
        || (reader.Next.Kind == TokenKind.Symbol && reader.Next.Text is "]" or ")" or "else" or "elif");

    public ListExpression List(Token opener)
    {
        var items = reader.Within(new Margin(reader.Next.Indent, -1), () => Items(leastIndent: 0));
        reader.Close(opener, "]");
        return new(reader.From(opener), items);
    }

    private ImmutableArray<ListItem> Items(int leastIndent)
    {
        List<ListItem> items = [];
        while (!AtEnd && (!reader.Next.StartsLine || reader.Next.Indent >= leastIndent))
        {
            items.Add(Item());
            if (!reader.TryTake(";") && !reader.Next.StartsLine && !AtEnd && !reader.Previous.Is("in"))
            {
                throw reader.Expected("';' or ']'", "Items are parted by semicolons or new lines.");
            }
        }

        return [.. items];
    }

    private ListItem Item()
    {
        if (reader.Next.Is("let"))
        {
            var binding = expressions.Binding();
            reader.TryTake("in");
            return new LocalBinding(binding);
        }

        return reader.TryTake("for") ? Loop()
            : reader.TryTake("if") ? Choice()
            : reader.TryTake("yield!") ? new YieldAll(expressions.Tuple())
            : reader.TryTake("yield") ? new Yield(expressions.Tuple())
            : ValueOrRange();
    }

    private ListItem ValueOrRange()
    {
        var first = expressions.Tuple();
        return reader.Next.Is("..") ? new YieldAll(Range(first)) : new Yield(first);
    }

    private RangeExpression Range(Expression first)
    {
        reader.Take();
        var second = expressions.Tuple();
        var third = reader.TryTake("..") ? expressions.Tuple() : null;
        return new(first.Span.To(reader.Previous.Span), first, third is null ? null : second, third ?? second);
    }

    private ForEach Loop()
    {
        var pattern = new PatternParser(reader).Tuple();
        reader.Expect("in", LoopForm);
        var list = expressions.Tuple();
        list = reader.Next.Is("..") ? Range(list) : list;
        if (reader.TryTake("do"))
        {
            return new(pattern, list, Body());
        }

        reader.Expect("->", LoopForm);
        return new(pattern, list, [new Yield(expressions.Body())]);
    }

    private When Choice()
    {
        var condition = expressions.Tuple();
        var indent = reader.Margin.Argument;
        reader.Expect("then", "A choice reads: if condition then value.");
        var then = Body();

        // An 'else' further left belongs to an outer 'if'.
        var mine = !reader.Next.StartsLine || reader.Next.Indent >= indent;
        return new(
            condition,
            then,
            mine && reader.TryTake("elif") ? [reader.Within(reader.Margin, Choice)]
            : mine && reader.TryTake("else") ? Body()
            : []);
    }

    // One item on the same line, or any number lined up below.
    private ImmutableArray<ListItem> Body()
    {
        var first = reader.Next;
        return reader.Within(
            expressions.BodyMargin(),
            () => (first.StartsLine || first.Is("let")) && !AtEnd ? Items(first.Indent) : [Item()]);
    }
}
