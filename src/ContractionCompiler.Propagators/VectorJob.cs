using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Propagators.Solvers;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Propagators;

/// <summary>The work of <see cref="AllToAll"/>: the low modes, then the noise, a batch at a time.</summary>
internal sealed class VectorJob(
    GaugeField gauge, PropagatorSettings settings, Func<VectorRecipe, IVectorSink> createSink, WorkOptions options)
    : ILaneWork<VectorRecipe>
{
    public VectorRecipe Run(VectorWidth width, bool vectorsKept)
    {
        settings.Validate(gauge.Lattice);
        var bytes = Footprint.Bytes(gauge.Lattice, settings, width, vectorsKept);
        Require.Memory($"Making these vectors on {gauge.Lattice}", bytes);
        return width.Run(this);
    }

    public VectorRecipe Run<TSingle, TDouble>()
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        var quark = new Quark<TSingle, TDouble>(gauge, settings, options);
        var modes = quark.FindLowModes(settings.LowModes, settings.LowModeResidual, done => Report(done, 0));
        var recipe = Recipe(modes.Eigenvalues);
        using var sink = createSink(recipe);

        var vector = new Complex[gauge.Lattice.Sites * Spinor.Components];
        for (var mode = 0; mode < recipe.LowModes; mode++)
        {
            quark.Board.Extract(modes[mode].Field, modes[mode].Lane, vector);
            sink.WriteLowMode(mode, vector);
        }

        var noise = new Noise(settings, gauge.Lattice, recipe.Dilution);
        for (var hit = 0; hit < settings.Hits; hit++)
        {
            noise.CopyTo(hit, vector);
            sink.WriteNoise(hit, vector);
        }

        var highModes = new HighModes<TSingle, TDouble>(quark, modes, recipe, settings);
        for (var first = 0; first < recipe.NoiseModes; first += TDouble.Count)
        {
            var solutions = highModes.Solve(noise, first);
            for (var mode = first; mode < Math.Min(first + TDouble.Count, recipe.NoiseModes); mode++)
            {
                quark.Board.Extract(solutions, mode - first, vector);
                sink.WriteSolution(mode, vector);
            }

            Report(1, Math.Min(1, (first + TDouble.Count) / (double)recipe.NoiseModes));
        }

        sink.Commit();
        options.Progress?.Invoke(1);
        return recipe;
    }

    private void Report(double lowModesDone, double solutionsDone)
    {
        // A low mode costs roughly this many solutions.
        const double LowModeCost = 4;
        var (low, high) = (LowModeCost * settings.LowModes, settings.Modes(gauge.Lattice) - settings.LowModes);
        options.Progress?.Invoke((low * lowModesDone + high * solutionsDone) / (low + high));
    }

    private VectorRecipe Recipe(IReadOnlyList<double> eigenvalues)
    {
        var pattern = new NoisePattern(settings, gauge.Lattice);
        return new VectorRecipe(gauge.Lattice, eigenvalues, pattern.Dilution)
        {
            LowModeFactors = settings.Rotation,
            Attributes = Attributes(pattern).ToDictionary(),
        };
    }

    private IEnumerable<(string, object)> Attributes(NoisePattern pattern)
    {
        foreach (var note in settings.ActionNotes())
        {
            yield return note;
        }

        if (settings.LowModes > 0)
        {
            yield return ("low_mode_residual", settings.LowModeResidual);
        }

        yield return ("residual", settings.Residual);
        yield return ("dilution", pattern.ToString());
        yield return ("seed", FormattableString.Invariant($"{settings.Seed}, configuration {settings.Configuration}"));
        yield return ("gauge_checksum", gauge.Checksum());
        yield return ("plaquette", gauge.Plaquette());
    }
}
