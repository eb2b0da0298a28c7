using System.Runtime.ExceptionServices;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>The functions of F#'s List module that specs have.</summary>
internal static class ListBuiltins
{
    public static void AddTo(Prelude prelude)
    {
        void WithFunction(string name, Func<Func<Value, Argument>, ImmutableArray<Argument>, Value> body) =>
            prelude.Function($"List.{name} f list", Read.Function, Read.List, body);

        WithFunction("map", (f, list) => Of(list.Select(x => f(x.Value))));
        WithFunction("mapi", (f, list) => Of(list.Select((x, k) => f(k).Function()(x.Value))));
        WithFunction("filter", (f, list) => Of(list.Where(x => f(x.Value).Truth())));
        WithFunction("collect", (f, list) => Of(list.SelectMany(x => f(x.Value).List())));
        WithFunction("exists", (f, list) => list.Any(x => f(x.Value).Truth()));
        WithFunction("forall", (f, list) => list.All(x => f(x.Value).Truth()));
        WithFunction("sumBy", (f, list) => Sum([.. list.Select(x => f(x.Value))]));
        WithFunction("sortBy", (f, list) => Of(Sort([.. list.Select(x => (f(x.Value), x))])));
        WithFunction("reduce", (f, list) => Fold(f, Item(0, list), list.RemoveAt(0)));

        prelude.Function("sum list", Read.List, Sum);
        prelude.Function("List.sum list", Read.List, Sum);
        prelude.Function("List.length list", Read.List, list => list.Length);
        prelude.Function("List.isEmpty list", Read.List, list => list.IsEmpty);
        prelude.Function("List.head list", Read.List, list => Item(0, list));
        prelude.Function("List.tail list", Read.List, list => Of(list.Skip(1)));
        prelude.Function("List.rev list", Read.List, list => Of(list.Reverse()));
        prelude.Function("List.concat lists", Read.List, lists => Of(lists.SelectMany(list => list.List())));
        prelude.Function("List.distinct list", Read.List, Distinct);
        prelude.Function("List.item n list", Read.Integer, Read.List, Item);
        prelude.Function("List.truncate n list", Read.Integer, Read.List, (n, list) => Of(list.Take(n)));
        prelude.Function("List.contains x list", Read.Any, Read.List, (x, list) => list.Any(y => Infix.AreEqual(x, y)));
        prelude.Function("List.zip list list", Read.List, Read.List, Zip);
        prelude.Function("List.fold f first list", Read.Function, a => a.Value, Read.List, Fold);
    }

    private static ListValue Of(IEnumerable<Argument> items) => new(items.Select(item => item.Value));

    private static Value Fold(Func<Value, Argument> f, Value first, ImmutableArray<Argument> list) =>
        list.Aggregate(first, (state, x) => f(state).Function()(x.Value).Value);

    // Operators are merged all at once, since adding them one by one takes quadratic time.
    private static Value Sum(ImmutableArray<Argument> list) => list switch
    {
        [] => 0,
        [{ Value: OperatorValue }, ..] => Operator.Sum(list.Select(Read.Operator)),
        [var first, ..] => list.Aggregate(first.With(0), (sum, x) => x.With(Arithmetic.Add(sum, x))).Value,
    };

    private static Value Item(int index, ImmutableArray<Argument> list) => index >= 0 && index < list.Length
        ? list[index].Value
        : throw new SpecException(
            Rule.BadValue,
            Invariant($"There is no item {index} in a list of {list.Length}."),
            "Items are numbered from 0.");

    private static ListValue Zip(ImmutableArray<Argument> a, ImmutableArray<Argument> b) => a.Length == b.Length
        ? new(a.Zip(b, (x, y) => new TupleValue([x.Value, y.Value])))
        : throw new SpecException(
            Rule.WrongSize,
            Invariant($"These lists have {a.Length} and {b.Length} items."),
            "They must be equally long.");

    private static ListValue Distinct(ImmutableArray<Argument> list) => Of(list.Where((x, k) =>
    {
        Budget.Spend(k);
        return !list.Take(k).Any(earlier => Infix.AreEqual(earlier, x));
    }));

    private static List<Argument> Sort(List<(Argument Key, Argument Item)> list)
    {
        try
        {
            var order = Comparer<Argument>.Create(Infix.Compare);
            return [.. list.OrderBy(each => each.Key, order).Select(each => each.Item)];
        }
        catch (InvalidOperationException wrapper) when (wrapper.InnerException is { } fault)
        {
            // Sorting wraps whatever a comparison throws.
            ExceptionDispatchInfo.Capture(fault).Throw();
            throw;
        }
    }
}
