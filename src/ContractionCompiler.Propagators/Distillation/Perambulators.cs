using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Distillation;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>Makes τ(t,u) = V(t)† D⁻¹ V(u), or its estimate from noise.</summary>
public static class Perambulators
{
    /// <summary>A propagator that solves for each class of source slices when that is taken, and holds none.</summary>
    /// <param name="gauge">The gauge field.</param>
    /// <param name="eigenvectors">The V, which must outlive the result.</param>
    /// <param name="settings">
    /// The action, the solver and the seed. Low modes only speed the solver; the hits and dilution are not used.
    /// </param>
    /// <param name="noise">The noise and its dilution; none for exact distillation.</param>
    /// <param name="options">Threads, cancellation, and the progress of the class that is being taken.</param>
    /// <exception cref="InputException">A setting is wrong, or the work would not fit in memory.</exception>
    public static IDistilledQuark Solve(
        GaugeField gauge,
        IEigenvectors eigenvectors,
        PropagatorSettings settings,
        DistillationNoise? noise = null,
        WorkOptions? options = null) =>
        new SolvedQuark(gauge, eigenvectors, settings, noise, options ?? new WorkOptions(), VectorWidth.Widest);
}
