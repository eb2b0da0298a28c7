using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Modes;

/// <summary>The spaces that every distilled propagator shares.</summary>
internal sealed class Eigenspace(int eigenvectors, int timeExtent)
{
    /// <summary>The eigenvectors alone, which are an elemental's rows and columns.</summary>
    public Support Vectors { get; } = LiveModes.Dense(eigenvectors, timeExtent).Parts[0].Rows;

    /// <summary>Spin × eigenvector, the latter fastest.</summary>
    public LiveModes Spinors { get; } = LiveModes.Dense(DistilledSources.Spins * eigenvectors, timeExtent);

    public Support All => Spinors.Parts[0].Rows;
}

/// <summary>
/// The shape of one propagator's distilled data. Its modes are numbered by hit, and then by class of slices.
/// </summary>
internal sealed class DistilledModes
{
    public DistilledModes(DistilledSources sources, Eigenspace space, bool isHermitian, Predicate<int> holds)
    {
        (Sources, IsHermitian, Holds) = (sources, isHermitian, holds);
        var (slices, noises) = (sources.TimeClass.Count, sources.Noises.Count);
        var classOfMode = Enumerable.Range(0, sources.TimeClasses * sources.ModesOfAClass).Select(ClassOf).ToArray();
        int[] Live(int own) => Array.ConvertAll(classOfMode, each => each == own ? DilutionScan.AllComponents : 0);
        All = new([.. sources.TimeClass.Select(Live)], lowModes: 0, noises);
        OfAClass = sources.IsExact ? space.Spinors : LiveModes.Dense(sources.ModesOfAClass, slices, noises);
    }

    public DistilledSources Sources { get; }

    public bool IsHermitian { get; }

    /// <summary>Whether the data have a class of slices.</summary>
    public Predicate<int> Holds { get; }

    /// <summary>All the modes, each of which is live on the slices of its class.</summary>
    public LiveModes All { get; }

    /// <summary>
    /// The modes of any one class, which a current has for its rows and columns. The parts are the same.
    /// </summary>
    public LiveModes OfAClass { get; }

    public int ModesOfAHit => Sources.ModesOfAClass / Sources.Hits;

    public int ClassOf(int mode) => mode / ModesOfAHit % Sources.TimeClasses;

    /// <summary>The first mode of a hit in a class.</summary>
    public int First(int timeClass, int hit) => (hit * Sources.TimeClasses + timeClass) * ModesOfAHit;

    /// <summary>A mode's number within its class.</summary>
    public int WithinClass(int mode) => mode / (ModesOfAHit * Sources.TimeClasses) * ModesOfAHit + mode % ModesOfAHit;
}
