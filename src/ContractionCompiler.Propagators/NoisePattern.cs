using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Propagators;

/// <summary>Sorts slices and the sites on them into classes. Each pair of classes has sources of its own.</summary>
internal sealed class NoisePattern(PropagatorSettings settings, Lattice lattice)
{
    public int[] TimeClasses { get; } =
        [.. Enumerable.Range(0, lattice.T).Select(t => t / settings.TimeBlock % (settings.Interlace ?? lattice.T))];

    public int[] SpaceClasses { get; } = SpaceClassesOf(lattice, settings.SpaceInterlace);

    public int Classes => (TimeClasses.Max() + 1) * (SpaceClasses.Max() + 1);

    public Dilution Dilution => new(settings.Hits, TimeClasses, SpaceClasses);

    public override string ToString() => $"spin, colour, time in blocks of {settings.TimeBlock}"
        + (settings.Interlace is { } interlace ? $" interlaced by {interlace}" : "")
        + (settings.SpaceInterlace > 1 ? $", space interlaced by {settings.SpaceInterlace}" : "");

    private static int[] SpaceClassesOf(Lattice lattice, int n) =>
    [
        .. from z in Enumerable.Range(0, lattice.Z)
           from y in Enumerable.Range(0, lattice.Y)
           from x in Enumerable.Range(0, lattice.X)
           select x % n + Math.Min(n, lattice.X) * (y % n + Math.Min(n, lattice.Y) * (z % n)),
    ];
}
