namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>What a vertex is computed as, which depends on its neighbours in a loop.</summary>
internal enum Role
{
    /// <summary>A meson field of all-to-all vectors. Neither it nor its neighbours are distilled.</summary>
    AllToAll,

    /// <summary>Γ ⊗ a matrix among eigenvectors, between two distilled quarks.</summary>
    Elemental,

    /// <summary>A meson field of the solutions from the elementals on either side of it.</summary>
    Current,
}

/// <summary>The most quark lines of one kind in any diagram, and an element that has so many.</summary>
internal sealed record LineCount(int Lines, Element Element);

/// <summary>Which data the quark lines of a spec's diagrams need. It can be told before there are any.</summary>
internal sealed class LineCensus
{
    public LineCensus(DiagramSet diagrams, Predicate<StoredField> isElemental)
    {
        Dictionary<OperatorSum, Kind[]> kinds = [];
        HashSet<(Kind, Kind)> seen = [];
        Kind[] KindsOf(OperatorSum op) => kinds.TryGetValue(op, out var known)
            ? known
            : kinds[op] = [.. op.Terms.Select(term => Kind.Of(term, isElemental)).Distinct()];
        foreach (var element in diagrams.Elements.Where(each => each.Images.Count > 0))
        {
            var pairs = KindsOf(element.Sink).SelectMany(_ => KindsOf(element.Source), (a, b) => (a, b));
            foreach (var (sink, source) in pairs.Where(seen.Add).Where(pair => pair.a.Shape.Meets(pair.b.Shape)))
            {
                Count(element, sink, source);
            }
        }
    }

    /// <summary>The propagators with lines that have no distilled end.</summary>
    public Dictionary<string, LineCount> AllToAll { get; } = [];

    /// <summary>The propagators with lines that have one.</summary>
    public Dictionary<string, LineCount> Distilled { get; } = [];

    /// <summary>
    /// The propagators with lines that join a local vertex to a distilled one, and an element of each.
    /// </summary>
    public Dictionary<string, Element> Solutions { get; } = [];

    /// <summary>
    /// Those of them whose line runs into the local vertex, and so is taken backwards, by γ5-hermiticity.
    /// </summary>
    public Dictionary<string, Element> Reversed { get; } = [];

    /// <summary>
    /// An element with a local vertex between a distilled one and another local one, if there is any.
    /// </summary>
    public Element? Impossible { get; private set; }

    /// <summary>Whether one vertex can follow another along a line.</summary>
    public static bool CanFollow(Role before, Role after) => before == Role.AllToAll
        ? after == Role.AllToAll
        : after == Role.Elemental || (before, after) == (Role.Elemental, Role.Current);

    private void Count(Element element, Kind sink, Kind source)
    {
        // If the vertices are all of one sort, it does not matter who neighbours whom.
        Slot[] all = [.. sink.Along(sink.Shape.Slots), .. source.Along(source.Shape.Slots)];
        var diagrams = all.DistinctBy(slot => slot.IsElemental).Count() < 2 ? [[all]] : Diagrams(sink, source);
        foreach (var loops in diagrams)
        {
            var roles = loops.SelectMany(loop => loop.Select((slot, k) => (slot, Role: RoleIn(loop, k)))).ToList();
            Impossible ??= roles.Exists(each => each.Role is null) ? element : null;
            foreach (var (slot, _) in roles.Where(each => each.Role == Role.Current))
            {
                Solutions.TryAdd(slot.W, element);
                Solutions.TryAdd(slot.V, element);
                Reversed.TryAdd(slot.W, element);
            }

            var kinds = roles.CountBy(each => (each.slot.W, each.Role == Role.AllToAll));
            foreach (var ((propagator, isLocal), lines) in kinds)
            {
                var counts = isLocal ? AllToAll : Distilled;
                counts[propagator] = counts.GetValueOrDefault(propagator) is { } most && most.Lines >= lines
                    ? most
                    : new(lines, element);
            }
        }
    }

    private static Role? RoleIn(Slot[] loop, int k)
    {
        var (before, after) = (loop[(k + loop.Length - 1) % loop.Length], loop[(k + 1) % loop.Length]);
        return (before.IsElemental, loop[k].IsElemental, after.IsElemental) switch
        {
            (_, true, _) => Role.Elemental,
            (true, _, true) => Role.Current,
            (false, _, false) => Role.AllToAll,
            _ => null,
        };
    }

    private static IEnumerable<Slot[][]> Diagrams(Kind sink, Kind source) =>
        from left in sink.Shape.Halves
        from right in source.Shape.Halves
        from network in left.Legs.Joins.GetValueOrDefault(right.Legs) ?? []
        let joining = network.Loops.Select(loop => loop
            .SelectMany((chain, k) => k % 2 == 0 ? sink.Along(left.Chains[chain]) : source.Along(right.Chains[chain]))
            .ToArray())
        select joining.Concat(left.Loops.Select(sink.Along)).Concat(right.Loops.Select(source.Along)).ToArray();

    private sealed record Slot(string W, string V, bool IsElemental);

    /// <summary>A term, with all left out that its lines do not depend on.</summary>
    private sealed record Kind(Shape Shape, Slot[] Slots)
    {
        public static Kind Of(OperatorTerm term, Predicate<StoredField> isElemental) => new(
            term.Shape, Array.ConvertAll(
                term.Vertices, each => new Slot(each.Field.W, each.Field.V, isElemental(each.Field))));

        public Slot[] Along(IEnumerable<int> line) => [.. line.Select(slot => Slots[slot])];

        public bool Equals(Kind? other) => Shape == other?.Shape && Slots.SequenceEqual(other.Slots);

        public override int GetHashCode() => Shape.GetHashCode();
    }
}
