namespace ContractionCompiler.Runtime.Modes;

/// <summary>The sizes and zeros of all the data of a job: what its plan depends on.</summary>
/// <param name="AllToAll">The modes of each propagator that has all-to-all vectors.</param>
internal sealed record QuarkModes(IReadOnlyDictionary<string, LiveModes> AllToAll)
{
    public Eigenspace? Eigenspace { get; init; }

    public IReadOnlyDictionary<string, DistilledModes> Distilled { get; init; } =
        new Dictionary<string, DistilledModes>();

    /// <summary>The modes that a quark line may run over.</summary>
    public IEnumerable<LiveModes> Lines => AllToAll.Values.Concat(Distilled.Values.Select(each => each.All));

    /// <summary>The size of the largest space.</summary>
    public int MostModes => Lines.Select(live => live.Modes).Append(Eigenspace?.Spinors.Modes ?? 0).Max();
}
