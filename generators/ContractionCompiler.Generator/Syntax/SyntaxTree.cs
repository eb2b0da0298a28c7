using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Syntax;

// Runs of operators, arguments and bindings are flat arrays, so a tree is only as deep as its text is nested.

internal abstract record Expression(Span Span);

internal sealed record NumberLiteral(Span Span, Rational Value) : Expression(Span);

internal sealed record TextLiteral(Span Span, string Value) : Expression(Span);

internal sealed record NameReference(Span Span, string Name) : Expression(Span);

/// <summary>An operator used as a function: <c>(+)</c>.</summary>
internal sealed record OperatorReference(Span Span, string Symbol) : Expression(Span);

internal sealed record TupleExpression(Span Span, ImmutableArray<Expression> Items) : Expression(Span);

internal sealed record ListExpression(Span Span, ImmutableArray<ListItem> Items) : Expression(Span);

internal sealed record RangeExpression(Span Span, Expression First, Expression? Step, Expression Last)
    : Expression(Span);

internal sealed record Lambda(Span Span, ImmutableArray<Pattern> Parameters, Expression Body) : Expression(Span);

internal sealed record Application(Span Span, Expression Function, ImmutableArray<Expression> Arguments)
    : Expression(Span);

/// <summary>Operators of one precedence, taken from left to right.</summary>
internal sealed record Chain(Span Span, Expression First, ImmutableArray<(Token Operator, Expression Operand)> Links)
    : Expression(Span);

internal sealed record Negation(Span Span, Expression Operand) : Expression(Span);

internal sealed record Conditional(Span Span, Expression Condition, Expression Then, Expression Else)
    : Expression(Span);

internal sealed record Block(Span Span, ImmutableArray<Binding> Bindings, Expression Result) : Expression(Span);

/// <summary>Stands for an expression whose syntax error has been reported.</summary>
internal sealed record Unparsed(Span Span) : Expression(Span);

internal abstract record ListItem;

internal sealed record Yield(Expression Value) : ListItem;

internal sealed record YieldAll(Expression List) : ListItem;

internal sealed record ForEach(Pattern Pattern, Expression List, ImmutableArray<ListItem> Body) : ListItem;

internal sealed record When(Expression Condition, ImmutableArray<ListItem> Then, ImmutableArray<ListItem> Else)
    : ListItem;

/// <summary>A <c>let</c> that holds for the items after it.</summary>
internal sealed record LocalBinding(Binding Binding) : ListItem;

internal abstract record Pattern(Span Span)
{
    public IEnumerable<NamePattern> Names => this switch
    {
        NamePattern name => [name],
        GroupPattern group => group.Items.SelectMany(item => item.Names),
        _ => [],
    };
}

internal sealed record NamePattern(Span Span, string Name) : Pattern(Span);

internal sealed record Wildcard(Span Span) : Pattern(Span);

/// <summary><c>(a, b)</c> or <c>[ a; b ]</c>.</summary>
internal sealed record GroupPattern(Span Span, bool IsList, ImmutableArray<Pattern> Items) : Pattern(Span);

internal abstract record Declaration(Span Span);

internal sealed record Binding(Span Span, Pattern Pattern, Expression Value) : Declaration(Span)
{
    public bool IsRecursive { get; init; }

    public bool IsPrivate { get; init; }

    public string Documentation { get; init; } = "";
}

/// <summary><c>open Module</c> or <c>open "path.wick"</c>.</summary>
internal sealed record Open(Span Span, string Target, bool IsPath) : Declaration(Span);
