namespace ContractionCompiler.Runtime.Vectors;

/// <summary>
/// How noise is cut into modes: one for each hit, class of time slices, class of spatial sites and spin-colour
/// component, in that order with the component fastest. Classes are numbered from 0.
/// </summary>
public sealed class Dilution(int hits, IReadOnlyList<int> timeClass, IReadOnlyList<int> spaceClass)
{
    /// <summary>The number of independent noise vectors, which may be 0.</summary>
    public int Hits => hits;

    /// <summary>The class of each time slice: t / n for blocks of n slices, t % n for interlacing.</summary>
    public IReadOnlyList<int> TimeClass => timeClass;

    /// <summary>The class of each site of a slice.</summary>
    public IReadOnlyList<int> SpaceClass => spaceClass;

    /// <summary>The number of classes of time slices.</summary>
    public int TimeClasses { get; } = timeClass.Max() + 1;

    /// <summary>The number of classes of spatial sites.</summary>
    public int SpaceClasses { get; } = spaceClass.Max() + 1;

    /// <summary>The number of noise modes.</summary>
    public int Modes => checked(hits * TimeClasses * SpaceClasses * IVectorSource.Components);

    /// <summary>The part of the noise that a noise mode, counted from 0, keeps.</summary>
    public (int Hit, int TimeClass, int SpaceClass, int Component) Decompose(int mode)
    {
        var (piece, component) = Math.DivRem(mode, IVectorSource.Components);
        var (slab, space) = Math.DivRem(piece, SpaceClasses);
        var (hit, time) = Math.DivRem(slab, TimeClasses);
        return (hit, time, space, component);
    }
}
