namespace ContractionCompiler.Analysis;

/// <summary>A number that a fit determines.</summary>
/// <param name="Name">Its name in formulas and in results.</param>
/// <param name="Start">Its value unless one is given, from which a fit starts. It may depend on the masses.</param>
public sealed record FreeParameter(string Name, AmplitudeFormula Start)
{
    /// <summary>The power of an energy that it is, if that is known. Otherwise it stays in lattice units.</summary>
    internal int? Dimension { get; init; }
}

/// <summary>
/// The real function f with which a current makes two mesons. Their scattering turns it into the form factor
/// F = (A - i k^(2l+1))⁻¹ A f, which is f where they do not scatter.
/// </summary>
/// <param name="L">0 for the scalar form factor, and 1 for the vector one.</param>
/// <param name="Channel">The mesons.</param>
/// <param name="Formula">f.</param>
public sealed record FormFactorSource(int L, ScatteringChannel Channel, AmplitudeFormula Formula);

/// <summary>
/// A model of two-meson scattering: partial waves, as formulas in s and in named masses and parameters. A wave that
/// is not listed does not scatter.
/// </summary>
public sealed class Amplitude
{
    /// <summary>The model of some waves. No channel may have the same wave twice.</summary>
    public Amplitude(params IReadOnlyList<PartialWave> waves)
    {
        var uses = waves.SelectMany(wave => wave.Channels.Select(channel => (channel, wave.L))).ToList();
        if (uses.Count == 0 || uses.Distinct().Count() < uses.Count)
        {
            throw new InputException("An amplitude needs a partial wave, and no channel can have the same one twice.");
        }

        (Waves, Channels) = (waves, [.. uses.Select(use => use.channel).Distinct()]);
    }

    /// <summary>The partial waves.</summary>
    public IReadOnlyList<PartialWave> Waves { get; }

    /// <summary>The channels of all the waves.</summary>
    public IReadOnlyList<ScatteringChannel> Channels { get; }

    /// <summary>The parameters that a fit to the spectrum determines.</summary>
    public IReadOnlyList<FreeParameter> Free { get; init; } = [];

    /// <summary>The other names in its formulas, beside the masses. They must be given.</summary>
    public IReadOnlyList<string> Fixed { get; init; } = [];

    /// <summary>The models of its form factors.</summary>
    public IReadOnlyList<FormFactorSource> Sources { get; init; } = [];

    /// <summary>The parameters that only the sources have, which a fit to matrix elements determines.</summary>
    public IReadOnlyList<FreeParameter> SourceFree { get; init; } = [];

    /// <summary>The names of the mesons' masses.</summary>
    public IEnumerable<string> Masses =>
        Channels.SelectMany(channel => new[] { channel.FirstMass, channel.SecondMass }).Distinct();

    /// <summary>Every name that can be given a value.</summary>
    public IEnumerable<string> ParameterNames => Given.Concat(Free.Concat(SourceFree).Select(free => free.Name));

    /// <summary>The names that must be given one.</summary>
    internal IEnumerable<string> Given => Masses.Union(Fixed);

    /// <summary>The scattering at given masses and parameters, which are all in one unit.</summary>
    /// <exception cref="InputException">A value is missing, or a mass cannot be right.</exception>
    public TMatrix With(Parameters values)
    {
        var given = NamedValues.From(Given, name => values[name]);
        CheckMasses(given);
        FreeParameter[] free = [.. Free, .. SourceFree];
        return new TMatrix(this, given).With(free, Starts(free, given, values));
    }

    /// <summary>The values that were asked for, or else those of the model.</summary>
    internal static double[] Starts(IEnumerable<FreeParameter> free, NamedValues given, Parameters asked) =>
        [.. free.Select(each => asked.Find(each.Name) ?? each.Start(new(given, double.NaN)).Value.Real)];

    internal PartialWave WaveOf(FormFactorSource source) =>
        Waves.FirstOrDefault(wave => wave.L == source.L && wave.Channels.Contains(source.Channel))
        ?? throw new InputException($"{source.Channel.Name} has a source in a wave in which it does not scatter.");

    internal void CheckMasses(NamedValues given)
    {
        if (Masses.FirstOrDefault(mass => !(given[mass] > 0)) is { } negative)
        {
            throw new InputException(
                Invariant($"The mass '{negative}' is {given[negative]}, but it must be positive."));
        }

        if (Channels.FirstOrDefault(each => each.IsAlike && given[each.FirstMass] != given[each.SecondMass]) is { } odd)
        {
            throw new InputException(
                $"The mesons of {odd.Name} are alike, but their masses {odd.FirstMass} and {odd.SecondMass} differ.");
        }
    }
}
