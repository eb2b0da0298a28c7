using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>Which W of a propagator are not zero, as found from the data, and what their source says of them.</summary>
/// <param name="Name">What to call the vectors in a message.</param>
/// <param name="Components">For each slice and mode, a bit for each live component.</param>
/// <param name="LowModes">How many of the first modes are exact, if that is known.</param>
/// <param name="Hits">How many noise vectors the others are, if that is known.</param>
internal sealed record FoundDilution(string Name, int[][] Components, int? LowModes, int? Hits)
{
    private int Modes => Components[0].Length;

    public static FoundDilution Of(IVectorSource source, ContractionOptions options)
    {
        var components = Enumerable.Range(0, source.Lattice.T).Select(_ => new int[source.Modes]).ToArray();
        WorkQueue.Run(source.Modes, options, (mode, _) =>
        {
            for (var time = 0; time < components.Length; time++)
            {
                components[time][mode] = source.LiveComponents(mode, time);
            }
        });
        return new(source.Name, components, source.LowModes, source.Hits);
    }

    public LiveModes LiveModes(ContractionOptions options) =>
        new(Components, LowModes, options.SeparateNoises && LowModes != Modes ? CheckedHits() : 0);

    /// <summary>Says where W is zero in a way that no dilution explains.</summary>
    public void WarnOfZeros(Action<string>? warn)
    {
        var slices = Enumerable.Range(0, Components.Length).Where(t => !Components[t].Any(live => live != 0)).ToList();
        var modes = Enumerable.Range(0, Modes).Where(mode => Components.All(slice => slice[mode] == 0)).ToList();
        var problem = modes.Count == Modes ? "Every W is zero, and so is every correlator with this propagator."
            : slices.Count > 0 ? $"Every W is zero on {Some("slice", slices)}, so no quark line starts there."
            : modes.Count > 0 ? $"W is zero everywhere for {Some("mode", modes)}."
            : null;
        if (problem is not null)
        {
            warn?.Invoke($"{Name}: {problem} The job that wrote it may not have finished.");
        }
    }

    private static string Some(string noun, List<int> numbers) => $"the {noun}{(numbers.Count > 1 ? "s" : "")} "
        + string.Join(", ", numbers.Take(8)) + (numbers.Count > 8 ? $" and {numbers.Count - 8} more" : "");

    // The modes of each noise vector must follow one another, and so repeat one pattern of dilution.
    private int CheckedHits()
    {
        if (LowModes is not { } low || Hits is not (> 0 and var hits))
        {
            throw InputException.In(Name, "For separate noises, its numbers of low modes and of hits must be given. "
                + "Giving the hits divides the noise modes by them, so a plain file that is divided already needs "
                + $"the attributes format = '{PlainVectors.Format.Name}', version = 1, low_modes and hits instead.");
        }

        var each = (Modes - low) / hits;
        var unlike = Enumerable.Range(low + each, Modes - low - each)
            .FirstOrDefault(mode => Components.Any(slice => slice[mode] != slice[mode - each]), -1);
        var problem = $"After its {low} low modes, it does not hold {hits} noise vectors, one after another";
        return low + each * hits != Modes ? throw InputException.In(Name, $"{problem}.")
            : unlike >= 0 ? throw InputException.In(Name, $"{problem}: the modes {unlike - each} and {unlike} differ.")
            : hits;
    }
}
