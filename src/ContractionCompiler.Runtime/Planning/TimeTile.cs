using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// The distinct times at which something is needed, and its columns at each. One matrix goes with each.
/// </summary>
internal sealed class Layout
{
    private readonly Dictionary<int, int> places = [];

    public List<Moment> Moments { get; } = [];

    public ModeSet[] Columns { get; set; } = [];

    public int PlaceOf(Moment moment) => places[Key(moment)];

    /// <summary>The place of a moment, which is added if it is new.</summary>
    public int Add(Moment moment)
    {
        if (places.TryAdd(Key(moment), Moments.Count))
        {
            Moments.Add(moment);
        }

        return PlaceOf(moment);
    }

    private static int Key(Moment moment) => moment.Sink << 16 | moment.Source;
}

/// <summary>Some pairs of sink and source times that are worked on together. One thread uses it at a time.</summary>
internal sealed class TimeTile(Moment[] pairs, int extent)
{
    private readonly Dictionary<Demand, Layout> byDemand = [];
    private readonly Dictionary<Placement, Layout> byTimes = [];
    private readonly Dictionary<(Layout, Placement, Layout), int[]> places = [];
    private readonly Dictionary<(Layout, Support), ModeSet[]> rows = [];

    /// <summary>The times at which a node with this demand is needed.</summary>
    public Layout LayoutOf(Demand demand) =>
        byDemand.TryGetValue(demand, out var layout) ? layout : byDemand[demand] = Resolve(demand);

    /// <summary>The pairs, or just their sink times or source times.</summary>
    public Layout LayoutOf(Placement times)
    {
        if (!byTimes.TryGetValue(times, out var layout))
        {
            layout = byTimes[times] = new();
            Array.ForEach(pairs, pair => layout.Add(times.At(pair, extent)));
        }

        return layout;
    }

    /// <summary>The rows that a node has at each moment of a layout.</summary>
    public ModeSet[] Rows(Layout layout, Support support) => rows.GetOrAdd(
        (layout, support), _ => [.. layout.Moments.Select(moment => support[moment.Sink])]);

    /// <summary>For each moment of a user, the place of the moment that it takes an operand at.</summary>
    public int[] Places(Layout user, Placement at, Layout operand)
    {
        if (!places.TryGetValue((user, at, operand), out var found))
        {
            found = places[(user, at, operand)] = new int[user.Moments.Count];
            for (var n = 0; n < found.Length; n++)
            {
                found[n] = operand.PlaceOf(at.At(user.Moments[n], extent));
            }
        }

        return found;
    }

    private Layout Resolve(Demand demand)
    {
        var layout = new Layout();
        List<List<ModeSet>> parts = [];
        foreach (var need in demand.Needs)
        {
            foreach (var pair in pairs)
            {
                var (place, columns) =
                    (layout.Add(need.At.At(pair, extent)), need.Columns[need.ColumnsAt.At(pair, extent)]);
                if (place == parts.Count)
                {
                    parts.Add([]);
                }

                if (!parts[place].Contains(columns))
                {
                    parts[place].Add(columns);
                }
            }
        }

        layout.Columns = [.. parts.Select(sets => sets[0].Space.Union(sets))];
        return layout;
    }
}
