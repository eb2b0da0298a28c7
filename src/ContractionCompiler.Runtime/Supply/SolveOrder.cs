using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>The modes of one propagator that start on one class of slices.</summary>
internal sealed record SourceClass(string Propagator, int Number);

/// <summary>Two classes of solutions that some current lies between.</summary>
internal sealed record ClassPair(SourceClass Rows, SourceClass Columns)
{
    public bool Has(SourceClass one) => Rows == one || Columns == one;
}

/// <summary>Taking one class, and then building the currents that it completes.</summary>
/// <param name="Class">The class.</param>
/// <param name="HasCurrents">Whether its solutions are needed.</param>
/// <param name="Completed">The pairs that are then at hand.</param>
/// <param name="Released">The classes whose solutions are needed no longer after those.</param>
internal sealed record SolveStep(
    SourceClass Class, bool HasCurrents, List<ClassPair> Completed, List<SourceClass> Released);

/// <summary>Which classes of source slices a plan needs, in an order that keeps few solutions at once.</summary>
internal static class SolveOrder
{
    public static List<SolveStep> Of(DiagramPlan plan, IReadOnlyDictionary<string, DistilledModes> lines)
    {
        var pending = plan.Data.OfType<CurrentData>().SelectMany(data => data.Keys, PairOf).Distinct().ToList();
        List<SourceClass> order = [.. Walk(pending)];
        var withCurrents = order.ToHashSet();
        foreach (var data in plan.Data.OfType<PerambulatorData>())
        {
            var taken = order.Where(each => each.Propagator == data.Propagator).Select(each => each.Number).ToHashSet();
            order.AddRange(
                Further(data, lines[data.Propagator], taken).Select(n => new SourceClass(data.Propagator, n)));
        }

        List<SolveStep> steps = [];
        HashSet<SourceClass> held = [];
        foreach (var next in order)
        {
            held.Add(next);
            var completed = pending.FindAll(pair => held.Contains(pair.Rows) && held.Contains(pair.Columns));
            pending.RemoveAll(completed.Contains);
            var released = held.Where(each => !pending.Exists(pair => pair.Has(each))).ToList();
            held.ExceptWith(released);
            steps.Add(new(next, withCurrents.Contains(next), completed, released));
        }

        return steps;
    }

    public static ClassPair PairOf(CurrentData data, LeafKey key) =>
        new(new(data.Field.W, key.RowClass), new(data.Field.V, key.ColumnClass));

    // From each class on to one that it shares a current with: for a three-point function, from u to u + Δ.
    private static IEnumerable<SourceClass> Walk(List<ClassPair> pairs)
    {
        var partners = pairs.SelectMany(pair => new[] { pair, new(pair.Columns, pair.Rows) })
            .ToLookup(pair => pair.Rows, pair => pair.Columns);
        var (seen, next) =
            (new HashSet<SourceClass>(), new Stack<SourceClass>(partners.Select(each => each.Key).Reverse()));
        while (next.TryPop(out var one))
        {
            if (seen.Add(one))
            {
                yield return one;
                partners[one].ToList().ForEach(next.Push);
            }
        }
    }

    // With γ5-hermiticity τ(t,u) comes from either slice, so the one that serves most of what is left goes first.
    private static IEnumerable<int> Further(PerambulatorData data, DistilledModes line, HashSet<int> taken)
    {
        var isReversible = line.Sources.IsExact && line.IsHermitian;
        var blocks = data.Keys
            .SelectMany(
                key => data.Columns[key.Time].Modes.Select(line.ClassOf).Distinct(), (key, own) => (key.Time, own))
            .Select(block => isReversible ? [block.own, block.Time] : new[] { block.own })
            .Where(givers => !givers.Any(taken.Contains))
            .ToList();
        while (blocks.Count > 0)
        {
            var best = blocks.SelectMany(givers => givers)
                .CountBy(giver => giver)
                .MaxBy(each => (line.Holds(each.Key), each.Value))
                .Key;
            blocks.RemoveAll(givers => givers.Contains(best));
            yield return best;
        }
    }
}
