using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Syntax;

/// <summary>Parses bindings and expressions by recursive descent, with F#'s precedence and indentation.</summary>
internal sealed class ExpressionParser(TokenReader reader)
{
    // From the loosest to the tightest.
    private static readonly string[][] Precedence =
    [
        ["||"],
        ["&&"],
        ["|>", "<|", ">>", "=", "<>", "<", ">", "<=", ">="],
        ["@"],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    // An operator may hang to the left of the line above by its own width and a space.
    private const int Overhang = 4;

    private readonly PatternParser patterns = new(reader);

    private bool AtAtom =>
        reader.Next.Kind is TokenKind.Name or TokenKind.Number or TokenKind.Text
        || reader.Next.Is("(")
        || reader.Next.Is("[");

    public Binding Binding()
    {
        var keyword = reader.Take();
        var isPrivate = reader.TryTake("private");
        var isRecursive = reader.TryTake("rec");
        isPrivate |= reader.TryTake("private");
        var pattern = patterns.Tuple();
        var parameters = pattern is NamePattern ? patterns.Parameters() : [];
        reader.Expect("=", "A definition reads: let name arguments = value.");
        if (reader.Next.StartsLine && reader.Next.Indent <= keyword.Indent)
        {
            throw reader.Expected("a value", "Indent it further than its 'let'.");
        }

        var margin = new Margin(reader.Next.StartsLine ? reader.Next.Indent : keyword.Indent, keyword.Indent);
        var value = reader.Within(margin, Block);
        var span = reader.From(keyword);
        return new(span, pattern, parameters.IsEmpty ? value : new Lambda(span, parameters, value))
        {
            IsPrivate = isPrivate,
            IsRecursive = isRecursive,
            Documentation = keyword.Documentation,
        };
    }

    /// <summary>What follows '->', 'then' or 'else'.</summary>
    public Expression Body() => reader.Within(BodyMargin(), Block);

    public Margin BodyMargin() => new(
        reader.Next.StartsLine ? reader.Next.Indent : reader.Margin.Argument,
        Math.Max(reader.Next.Indent - Overhang, reader.Next.StartsLine ? reader.Margin.Argument : -1));

    public Expression Tuple()
    {
        var first = reader.Next;
        List<Expression> items = [Operators(0)];
        while (reader.TryTake(","))
        {
            items.Add(Operators(0));
        }

        return items.Count == 1 ? items[0] : new TupleExpression(reader.From(first), [.. items]);
    }

    private Expression Block()
    {
        var first = reader.Next;
        List<Binding> bindings = [];
        while (reader.Next.Is("let"))
        {
            var indent = reader.Next.Indent;
            bindings.Add(Binding());
            if (!reader.TryTake("in") && !(reader.Next.StartsLine && reader.Next.Indent == indent))
            {
                throw reader.Expected("the result of this block", "It goes on a line that is level with the 'let'.");
            }
        }

        var result = Tuple();
        return bindings.Count == 0 ? result : new Block(reader.From(first), [.. bindings], result);
    }

    private Expression Operators(int level)
    {
        if (level == Precedence.Length)
        {
            return Operand();
        }

        var first = Operators(level + 1);
        List<(Token, Expression)> links = [];
        while (Array.Exists(Precedence[level], reader.Next.Is) && reader.NextIsOperator)
        {
            links.Add((reader.Take(), Operators(level + 1)));
        }

        return links.Count == 0 ? first : new Chain(first.Span.To(reader.Previous.Span), first, [.. links]);
    }

    private Expression Operand() => reader.Next switch
    {
        { Kind: TokenKind.Symbol, Text: "-" or "+" } => Signed(Operand),
        { Kind: TokenKind.Symbol, Text: "fun" } => Lambda(),
        { Kind: TokenKind.Symbol, Text: "if" } => Conditional(),
        _ => Application(),
    };

    private Expression Signed(Func<Expression> parse)
    {
        var sign = reader.Take();
        var operand = reader.Within(reader.Margin, parse);
        return sign.Is("-") ? new Negation(reader.From(sign), operand) : operand;
    }

    private Lambda Lambda()
    {
        var keyword = reader.Take();
        ImmutableArray<Pattern> parameters = [patterns.Atom(), .. patterns.Parameters()];
        reader.Expect("->", "A function reads: fun x -> value.");
        var body = Body();
        return new(reader.From(keyword), parameters, body);
    }

    private Conditional Conditional()
    {
        const string Form = "A choice reads: if condition then value else value.";
        var keyword = reader.Take();
        var condition = reader.Within(reader.Margin, Tuple);
        reader.Expect("then", Form);
        var then = Body();
        var otherwise = reader.Next.Is("elif") ? reader.Within(reader.Margin, Conditional)
            : reader.TryTake("else") ? Body()
            : throw reader.Expected("'else'", Form);
        return new(reader.From(keyword), condition, then, otherwise);
    }

    private Expression Application()
    {
        var function = Atom();
        List<Expression> arguments = [];
        while (reader.NextIsArgument && (AtAtom || reader.Next.IsSign))
        {
            arguments.Add(AtAtom ? Atom() : Signed(Atom));
        }

        return arguments.Count == 0
            ? function
            : new Application(function.Span.To(reader.Previous.Span), function, [.. arguments]);
    }

    private Expression Atom()
    {
        if (!AtAtom || ForeignSyntax.Explain(reader.Next) is not null)
        {
            throw reader.Expected("a value", "Something is missing here, or there is one symbol too many.");
        }

        var token = reader.Take();
        return token.Kind switch
        {
            TokenKind.Name => new NameReference(token.Span, token.Text),
            TokenKind.Text => new TextLiteral(token.Span, token.Text),
            TokenKind.Number => Number(token),
            _ when token.Is("[") => new ListParser(reader, this).List(token),
            _ => Parenthesised(token),
        };
    }

    private static NumberLiteral Number(Token token) => new(
        token.Span,
        Rational.Parse(token.Text) ?? throw Limits.Exceeded(Limits.Digits, "digits in a number").At(token.Span));

    private Expression Parenthesised(Token opener)
    {
        if (reader.TryTake(")"))
        {
            return new TupleExpression(reader.From(opener), []);
        }

        var isOperator = reader.Ahead(1).Is(")") && Precedence.Any(level => Array.Exists(level, reader.Next.Is));
        var inner = isOperator
            ? new OperatorReference(opener.Span, reader.Take().Text)
            : reader.Within(Margin.None, Block);
        reader.Close(opener, ")");
        return inner is NameReference ? inner : inner with { Span = reader.From(opener) };
    }
}
