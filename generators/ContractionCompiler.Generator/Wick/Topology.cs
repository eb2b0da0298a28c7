namespace ContractionCompiler.Generator.Wick;

/// <summary>The shape of a diagram: the ends at which each loop calls, as in "aabb" with a for the sink.</summary>
internal sealed record Topology(string Shape)
{
    public IReadOnlyList<string> Loops => Shape.Split(' ');

    /// <summary>Whether a loop goes from the sink to the source more than once.</summary>
    public bool IsCrossed => Loops.Any(Crosses);

    public bool CouldCross => Shape.Count(end => end == 'a') > 1 && Shape.Count(end => end == 'b') > 1;

    /// <summary>What lattice papers call it. Several shapes may share a name.</summary>
    public string Name =>
        !Loops.Any(Links) ? "disconnected"
        : !Loops.All(Links) ? "partly disconnected"
        : Loops.Count > 1 && Loops.All(loop => loop.Length == 2) ? "direct"
        : string.Join(" × ", Loops.Select(NameOf));

    /// <param name="loops">The end of each vertex of each loop.</param>
    public static Topology Of(IEnumerable<IEnumerable<End>> loops) =>
        new(string.Join(" ", loops.Select(ShapeOf).OrderBy(shape => shape, StringComparer.Ordinal)));

    private static bool Links(string loop) => loop.Contains('a') && loop.Contains('b');

    private static bool Crosses(string loop) => loop.Contains("ba");

    private static string ShapeOf(IEnumerable<End> loop) =>
        string.Concat(Cycles.Canonical([.. loop.Select(end => end == End.Sink ? 'a' : 'b')]));

    private static string NameOf(string loop)
    {
        var polygon = loop.Length switch
        {
            2 => "two-point",
            3 => "triangle",
            4 => "box",
            5 => "pentagon",
            6 => "hexagon",
            var vertices => Invariant($"{vertices}-gon"),
        };
        return !Crosses(loop) ? polygon : loop.Length == 4 ? "crossed" : $"crossed {polygon}";
    }
}
