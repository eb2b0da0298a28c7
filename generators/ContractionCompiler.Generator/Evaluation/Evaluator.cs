using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Syntax;
using Scope = System.Collections.Immutable.ImmutableDictionary<string, ContractionCompiler.Generator.Evaluation.Value>;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>Thrown on reaching something whose error has been reported already.</summary>
internal sealed class AlreadyReportedException : Exception;

/// <summary>Evaluates expressions, and keeps track of the place in the user's text to lay a fault at.</summary>
internal sealed class Evaluator(DiagnosticBag diagnostics)
{
    // What looking up or binding a name costs, in steps.
    private const int ExpressionCost = 2;

    private Binding? declaration;
    private int depth;

    /// <summary>The innermost call being evaluated that is not in the standard library.</summary>
    public Span Site { get; private set; }

    public FlavourNames Flavours { get; } = new();

    /// <summary>The scope after a top-level declaration. One that fails is reported, and spoils its names.</summary>
    public Scope Declare(Binding binding, Scope scope)
    {
        (declaration, Site, depth) = (binding, binding.Pattern.Span, 0);
        try
        {
            return Bind(binding, scope);
        }
        catch (SpecException fault)
        {
            Report(fault.Rule, fault.Span, fault.Message, fault.Hint);
        }
        catch (AlreadyReportedException)
        {
            // One error is enough.
        }

        return Spoil(binding, scope);
    }

    public static Scope Spoil(Binding binding, Scope scope) =>
        binding.Pattern.Names.Aggregate(scope, (next, name) => next.SetItem(name.Name, new FailedValue()));

    /// <summary>A diagnostic that lies in a function also says which declaration called it.</summary>
    public void Report(Rule rule, Span? span, string message, string hint)
    {
        var place = span is { Source.IsLibrary: false } own ? own : Site;
        var from = declaration!.Span;
        var file = from.Source == place.Source ? "" : $" of {from.Source.Path}";
        var caller = from.Contains(place) || diagnostics.IsFull(ofErrors: !rule.IsWarning)
            ? ""
            : Invariant($" (Reached from line {from.Line}{file}.)");
        diagnostics.Add(rule, place, message, (hint + caller).Trim());
    }

    public Value Apply(Value function, Value argument, Span functionSpan, Span argumentSpan)
    {
        if (function is not FunctionValue callee)
        {
            throw new SpecException(
                Rule.WrongType,
                $"This is {function.Description}, not a function, so it takes no further argument.",
                "Look for an argument too many, a missing operator or bracket, or a line indented too far.",
                functionSpan);
        }

        var outer = Enter(functionSpan);
        return Leave(outer, callee.Apply(new(argument, argumentSpan, this)));
    }

    /// <summary>Goes one level deeper. Only success leaves again, so a fault keeps the site where it arose.</summary>
    public Span Enter(Span span)
    {
        var outer = Site;
        Site = span.Source.IsLibrary ? Site : span;
        Budget.Spend(ExpressionCost);
        return ++depth <= Limits.CallDepth
            ? outer
            : throw new SpecException(
                Rule.TooDeep,
                Invariant($"Evaluation was stopped here, {Limits.CallDepth:N0} levels deep."),
                "Look for a recursion that does not end.");
    }

    public T Leave<T>(Span outer, T result)
    {
        (Site, depth) = (outer, depth - 1);
        return result;
    }

    private Value Evaluate(Expression expression, Scope scope) => Leave(Enter(expression.Span), expression switch
    {
        NumberLiteral number => (Scalar)number.Value,
        TextLiteral text => new TextValue(text.Value, text.Span),
        NameReference name => scope[name.Name] is not FailedValue and var value
            ? value
            : throw new AlreadyReportedException(),
        OperatorReference op => new FunctionValue(op.Symbol, 2, left =>
            new FunctionValue(op.Symbol, 1, right => Infix.Apply(op.Symbol, left, right))),
        TupleExpression tuple => new TupleValue([.. tuple.Items.Select(item => Evaluate(item, scope))]),
        ListExpression list => new ListValue(Items(list.Items, scope)),
        RangeExpression range => Range(range, scope),
        Lambda lambda => Closure(lambda, null, () => scope, given: 0),
        Application application => Call(application, scope),
        Chain chain => Fold(chain, scope),
        Negation negation => Arithmetic.Negate(Operand(negation.Operand, scope)),
        Conditional choice => Evaluate(Operand(choice.Condition, scope).Truth() ? choice.Then : choice.Else, scope),
        Block block => Evaluate(block.Result, block.Bindings.Aggregate(scope, (inner, each) => Bind(each, inner))),
        _ => throw new AlreadyReportedException(),
    });

    private Argument Operand(Expression expression, Scope scope) =>
        new(Evaluate(expression, scope), expression.Span, this);

    private Scope Bind(Binding binding, Scope scope)
    {
        if (binding is not { Pattern: NamePattern name, Value: Lambda lambda })
        {
            return binding.IsRecursive
                ? throw new SpecException(Rule.WrongType, "Only a function can be recursive.", "Remove 'rec'.")
                : Match(binding.Pattern, Operand(binding.Value, scope), scope);
        }

        var inner = scope;
        inner = scope.SetItem(name.Name, Closure(lambda, name.Name, () => binding.IsRecursive ? inner : scope, 0));
        return inner;
    }

    private FunctionValue Closure(Lambda lambda, string? name, Func<Scope> scope, int given)
    {
        Value Call(Argument argument)
        {
            var inner = Match(lambda.Parameters[given], argument, scope());
            return given + 1 < lambda.Parameters.Length
                ? Closure(lambda, name, () => inner, given + 1)
                : Evaluate(lambda.Body, inner);
        }

        var function = new FunctionValue(name, lambda.Parameters.Length - given, Call);
        return name is not null && lambda.Span.Source.IsLibrary ? function.Memoised() : function;
    }

    private static Scope Match(Pattern pattern, Argument argument, Scope scope)
    {
        Budget.Spend(ExpressionCost);
        if (pattern is not GroupPattern group)
        {
            return pattern is NamePattern name ? scope.SetItem(name.Name, argument.Value) : scope;
        }

        var size = group.Items.Length;
        var parts = group.IsList ? argument.List() : argument.Tuple(size, TupleValue.Describe(size));
        return parts.Length == size
            ? Enumerable.Range(0, size).Aggregate(scope, (inner, k) => Match(group.Items[k], parts[k], inner))
            : throw argument.Fault(
                Rule.WrongSize,
                Invariant($"Expected a list of {size}, but this has {Prose.Count(parts.Length, "item")}."),
                "The pattern needs one name for each item.");
    }

    private Value Call(Application application, Scope scope)
    {
        var (result, span) = (Evaluate(application.Function, scope), application.Function.Span);
        foreach (var argument in application.Arguments)
        {
            result = Apply(result, Evaluate(argument, scope), span, argument.Span);
            span = span.To(argument.Span);
        }

        return result;
    }

    private Value Fold(Chain chain, Scope scope)
    {
        var left = Operand(chain.First, scope);
        foreach (var (op, operand) in chain.Links)
        {
            if (op.Text is "&&" or "||" && left.Truth() == (op.Text == "||"))
            {
                break;
            }

            var right = Operand(operand, scope);
            var result = Leave(Enter(op.Span), Infix.Apply(op.Text, left, right));
            left = left with { Value = result, Span = left.Span.To(operand.Span) };
        }

        return left.Value;
    }

    private ListValue Range(RangeExpression range, Scope scope)
    {
        var (first, last) = (Operand(range.First, scope).Fraction(), Operand(range.Last, scope).Fraction());
        var step = range.Step is null ? 1 : Operand(range.Step, scope).Fraction();
        return step.Sign != 0
            ? new(Values())
            : throw new SpecException(Rule.BadValue, "The step of this range is zero.", "Write first .. step .. last.");

        IEnumerable<Value> Values()
        {
            for (var value = first; (last + -value).Sign * step.Sign >= 0; value += step)
            {
                Budget.Spend(ExpressionCost);
                yield return (Scalar)value;
            }
        }
    }

    private IEnumerable<Value> Items(ImmutableArray<ListItem> items, Scope scope)
    {
        foreach (var item in items)
        {
            scope = item is LocalBinding local ? Bind(local.Binding, scope) : scope;
            foreach (var value in Items(item, scope))
            {
                Budget.Spend(1);
                yield return value;
            }
        }
    }

    private IEnumerable<Value> Items(ListItem item, Scope scope) => Leave(Enter(Site), item switch
    {
        Yield one => [Evaluate(one.Value, scope)],
        YieldAll all => Operand(all.List, scope).List().Select(each => each.Value),
        When choice => Nested(Operand(choice.Condition, scope).Truth() ? choice.Then : choice.Else, scope),
        ForEach loop => new ListValue(Operand(loop.List, scope).List()
            .SelectMany(each => Items(loop.Body, Match(loop.Pattern, each, scope)))).Items,
        _ => [],
    });

    private ImmutableArray<Value> Nested(ImmutableArray<ListItem> items, Scope scope) =>
        new ListValue(Items(items, scope)).Items;
}
