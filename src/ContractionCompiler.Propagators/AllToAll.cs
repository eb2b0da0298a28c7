using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Propagators;

/// <summary>Makes vectors v and w such that Σ v w† estimates the propagator between any two sites.</summary>
public static class AllToAll
{
    /// <summary>Makes the vectors in memory.</summary>
    /// <exception cref="InputException">A setting is wrong, or the work would not fit in memory.</exception>
    /// <exception cref="ConvergenceException">A solver fell short of its accuracy.</exception>
    public static IVectorSource Solve(GaugeField gauge, PropagatorSettings settings, WorkOptions? options = null) =>
        Solve(gauge, settings, options ?? new WorkOptions(), VectorWidth.Widest);

    /// <summary>Hands each vector to a sink as it is made, so that the solutions need not fit in memory.</summary>
    /// <param name="gauge">The gauge field.</param>
    /// <param name="settings">The quark action, the low modes and the noise.</param>
    /// <param name="createSink">Called once the eigenvalues are known. The sink is committed and disposed of.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <returns>The recipe that the sink was made for.</returns>
    public static VectorRecipe Write(
        GaugeField gauge,
        PropagatorSettings settings,
        Func<VectorRecipe, IVectorSink> createSink,
        WorkOptions? options = null)
    {
        var job = new VectorJob(gauge, settings, createSink, options ?? new WorkOptions());
        return job.Run(VectorWidth.Widest, vectorsKept: false);
    }

    internal static CompactMemoryVectors Solve(
        GaugeField gauge, PropagatorSettings settings, WorkOptions options, VectorWidth width)
    {
        CompactMemoryVectors? vectors = null;
        var name = $"the {settings.Action} vectors of configuration {settings.Configuration}";
        new VectorJob(gauge, settings, recipe => (vectors = new(name, recipe)).Sink, options)
            .Run(width, vectorsKept: true);
        return vectors!;
    }
}
