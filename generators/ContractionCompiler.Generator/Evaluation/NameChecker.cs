using ContractionCompiler.Generator.Syntax;
using Locals = System.Collections.Immutable.ImmutableHashSet<string>;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>Finds the unknown names in a declaration, even in functions and branches that never run.</summary>
internal sealed class NameChecker(
    IReadOnlyDictionary<string, Value> scope, Action<NameReference, IEnumerable<string>> unknown)
{
    public void Check(Binding binding) => Bind(binding, []);

    private static Locals With(Locals locals, Pattern pattern) => locals.Union(pattern.Names.Select(name => name.Name));

    private Locals Bind(Binding binding, Locals locals)
    {
        var after = With(locals, binding.Pattern);
        Check(binding.Value, binding.IsRecursive ? after : locals);
        return after;
    }

    private void Check(Expression expression, Locals locals)
    {
        switch (expression)
        {
            case NameReference name when !locals.Contains(name.Name) && !scope.ContainsKey(name.Name):
                unknown(name, locals.Concat(scope.Keys));
                break;
            case Lambda lambda:
                Check(lambda.Body, lambda.Parameters.Aggregate(locals, With));
                break;
            case Block block:
                Check(block.Result, block.Bindings.Aggregate(locals, (inner, binding) => Bind(binding, inner)));
                break;
            case ListExpression list:
                Check(list.Items, locals);
                break;
            default:
                Parts(expression).ForEach(part => Check(part, locals));
                break;
        }
    }

    private static List<Expression> Parts(Expression expression) => expression switch
    {
        TupleExpression tuple => [.. tuple.Items],
        RangeExpression range => [.. new[] { range.First, range.Step, range.Last }.OfType<Expression>()],
        Application call => [call.Function, .. call.Arguments],
        Chain chain => [chain.First, .. chain.Links.Select(link => link.Operand)],
        Negation negation => [negation.Operand],
        Conditional choice => [choice.Condition, choice.Then, choice.Else],
        _ => [],
    };

    private void Check(ImmutableArray<ListItem> items, Locals locals)
    {
        foreach (var item in items)
        {
            switch (item)
            {
                case Yield one:
                    Check(one.Value, locals);
                    break;
                case YieldAll all:
                    Check(all.List, locals);
                    break;
                case LocalBinding local:
                    locals = Bind(local.Binding, locals);
                    break;
                case ForEach loop:
                    Check(loop.List, locals);
                    Check(loop.Body, With(locals, loop.Pattern));
                    break;
                case When choice:
                    Check(choice.Condition, locals);
                    Check(choice.Then, locals);
                    Check(choice.Else, locals);
                    break;
            }
        }
    }
}
