using System.Numerics;

namespace ContractionCompiler.Runtime.Distillation;

/// <summary>
/// The sources ρ of distilled quark lines, which are vectors in time, spin and eigenvector. Each noise is cut into a
/// mode for each class of slices, of spins and of eigenvectors. Classes are numbered from 0.
/// </summary>
/// <param name="timeClass">The class of each time slice.</param>
/// <param name="spinClass">The class of each of the four spins.</param>
/// <param name="vectorClass">The class of each eigenvector.</param>
/// <param name="noises">Each noise, by slice, spin and eigenvector; none for exact distillation.</param>
public sealed class DistilledSources(
    IReadOnlyList<int> timeClass,
    IReadOnlyList<int> spinClass,
    IReadOnlyList<int> vectorClass,
    IReadOnlyList<Complex[]> noises)
{
    /// <summary>The number of spin components.</summary>
    public const int Spins = 4;

    /// <summary>The class of each time slice.</summary>
    public IReadOnlyList<int> TimeClass => timeClass;

    /// <summary>The class of each spin.</summary>
    public IReadOnlyList<int> SpinClass => spinClass;

    /// <summary>The class of each eigenvector.</summary>
    public IReadOnlyList<int> VectorClass => vectorClass;

    /// <summary>Each noise, by slice, spin and eigenvector.</summary>
    public IReadOnlyList<Complex[]> Noises => noises;

    /// <summary>Whether there is a source for each slice, spin and eigenvector, with the value 1.</summary>
    public bool IsExact => noises.Count == 0;

    /// <summary>The number of noises, or 1 if there are none.</summary>
    public int Hits => Math.Max(1, noises.Count);

    /// <summary>The number of classes of time slices.</summary>
    public int TimeClasses { get; } = timeClass.Max() + 1;

    /// <summary>
    /// The modes of one class of slices: by hit, class of spins and class of eigenvectors, the last fastest.
    /// </summary>
    public int ModesOfAClass => Hits * SpinClasses * VectorClasses;

    private int SpinClasses { get; } = spinClass.Max() + 1;

    private int VectorClasses { get; } = vectorClass.Max() + 1;

    /// <summary>The sources of exact distillation.</summary>
    public static DistilledSources Exact(int timeExtent, int eigenvectors) => new(
        [.. Enumerable.Range(0, timeExtent)], [0, 1, 2, 3], [.. Enumerable.Range(0, eigenvectors)], []);

    /// <summary>Fills in a mode of a slice's class on that slice, by spin and eigenvector.</summary>
    public void Read(int time, int mode, Span<Complex> destination)
    {
        var (piece, vectors) = Math.DivRem(mode, VectorClasses);
        var (hit, spins) = Math.DivRem(piece, SpinClasses);
        for (var k = 0; k < destination.Length; k++)
        {
            var (spin, vector) = Math.DivRem(k, vectorClass.Count);
            destination[k] = spinClass[spin] != spins || vectorClass[vector] != vectors ? Complex.Zero
                : IsExact ? Complex.One
                : noises[hit][time * destination.Length + k];
        }
    }
}
