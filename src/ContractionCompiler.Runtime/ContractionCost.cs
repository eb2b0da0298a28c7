using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime;

/// <summary>The modes of a propagator: dense ones, then noise that is diluted in spin, colour and time.</summary>
/// <param name="Dense">The number of low modes, or of any vectors without zeros.</param>
/// <param name="Hits">The number of noise vectors before dilution.</param>
/// <param name="TimeBlock">The number of slices in a dilution block.</param>
public sealed record ModeCount(int Dense, int Hits = 0, int TimeBlock = 2)
{
    /// <summary>The sources of each distilled propagator, which a spec with distilled quarks needs.</summary>
    public DistilledSources? Distillation { get; init; }

    /// <summary>The number of all modes, on a lattice of so many slices.</summary>
    public int Total(int timeExtent) => Dense + Hits * Block.Covering(timeExtent, TimeBlock) * IVectorSource.Components;

    internal int LiveComponents(int mode, int time, int timeExtent)
    {
        var (block, component) = Math.DivRem(mode - Dense, IVectorSource.Components);
        return mode < Dense ? DilutionScan.AllComponents
            : block % Block.Covering(timeExtent, TimeBlock) == time / TimeBlock ? 1 << component
            : 0;
    }

    internal LiveModes LiveModes(int timeExtent, bool separateNoises = false) => new(
        [.. Enumerable.Range(0, timeExtent).Select(time =>
            Enumerable.Range(0, Total(timeExtent)).Select(mode => LiveComponents(mode, time, timeExtent)).ToArray())],
        Dense,
        separateNoises ? Hits : 0);
}

/// <summary>What the diagrams of a job come down to.</summary>
/// <param name="ProductsOnASlice">The matrix products of the fields at one end.</param>
/// <param name="ProductsOnAPair">The matrix products that join the ends, and so depend on two times.</param>
/// <param name="ClosedLoops">The loops at one end.</param>
/// <param name="SimpleLoops">The loops that a matrix product gives for all pairs of times.</param>
/// <param name="CrossedLoops">The loops that go from end to end more than once.</param>
public sealed record DiagramSteps(
    int ProductsOnASlice, int ProductsOnAPair, int ClosedLoops, int SimpleLoops, int CrossedLoops);

/// <summary>The work and memory of one configuration.</summary>
public sealed record ContractionCost
{
    /// <summary>The floating-point operations that build the meson fields.</summary>
    public double FieldFlops { get; internal init; }

    /// <summary>The same with one dense matrix product for each field.</summary>
    public double UnoptimisedFieldFlops { get; internal init; }

    /// <summary>The floating-point operations of the diagrams.</summary>
    public double DiagramFlops { get; internal init; }

    /// <summary>The same with each diagram multiplied out by itself, dense, for each pair of times.</summary>
    public double UnoptimisedDiagramFlops { get; internal init; }

    /// <summary>The products and traces that those operations belong to.</summary>
    public DiagramSteps Steps { get; internal init; } = new(0, 0, 0, 0, 0);

    /// <summary>The right-hand sides whose solutions the distilled quark lines need.</summary>
    public long Solves { get; internal init; }

    /// <summary>The size of the stored meson fields, elementals and perambulators.</summary>
    public long FieldBytes { get; internal init; }

    /// <summary>The same with their zero rows.</summary>
    public long UnoptimisedFieldBytes { get; internal init; }

    /// <summary>The most memory that the job's buffers take at any time.</summary>
    public long PeakBytes { get; internal init; }

    /// <summary>The disk space for the fields that do not fit the memory budget.</summary>
    public long ScratchBytes { get; internal init; }
}
