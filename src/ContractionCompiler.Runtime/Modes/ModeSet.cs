using System.Collections.Concurrent;

namespace ContractionCompiler.Runtime.Modes;

/// <summary>Where some modes are stored among the rows or columns of a matrix.</summary>
/// <param name="Indices">The place of each.</param>
/// <param name="IsRun">Whether they lie side by side and in order, so that nothing need be gathered.</param>
internal sealed record Places(int[] Indices, bool IsRun);

/// <summary>
/// The modes that a matrix has along one side, in the order of storage. Equal sets of one space are one object.
/// </summary>
internal sealed class ModeSet
{
    private readonly ConcurrentDictionary<ModeSet, Places> subsets = [];

    public ModeSet(ModeSpace space, int number, int[] modes) => (Space, Number, Modes) = (space, number, modes);

    public ModeSpace Space { get; }

    /// <summary>Tells it from the other sets of its space.</summary>
    public int Number { get; }

    public int[] Modes { get; }

    public int Count => Modes.Length;

    // Many sets are only ever counted, and a space may have tens of thousands of modes.
    private int[] PlaceOfMode => field ??= Invert();

    private Places Own => field ??= new([.. Enumerable.Range(0, Count)], IsRun: true);

    /// <summary>Where a mode is stored, or -1.</summary>
    public int PlaceOf(int mode) => PlaceOfMode[mode];

    /// <summary>Where the modes of a subset are stored.</summary>
    public Places PlacesOf(ModeSet subset) =>
        subset == this ? Own : subsets.GetOrAdd(subset, static (other, set) => set.Find(other), this);

    private int[] Invert()
    {
        var places = new int[Space.Count];
        Array.Fill(places, -1);
        for (var place = 0; place < Count; place++)
        {
            places[Modes[place]] = place;
        }

        return places;
    }

    private Places Find(ModeSet subset)
    {
        var places = Array.ConvertAll(subset.Modes, PlaceOf);
        return places.Contains(-1)
            ? throw new InvalidOperationException("A matrix lacks rows or columns that the plan reads.")
            : new(places, IsRun: places.Index().All(place => place.Item == places[0] + place.Index));
    }
}
