namespace ContractionCompiler.Analysis;

/// <summary>A number that a fit determines.</summary>
/// <param name="Name">Its name in formulas and in results.</param>
/// <param name="Start">Its value unless one is given, from which a fit starts.</param>
public sealed record FreeParameter(string Name, double Start);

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

    /// <summary>The parameters that a fit determines.</summary>
    public IReadOnlyList<FreeParameter> Free { get; init; } = [];

    /// <summary>The other names in its formulas, beside the masses. They must be given.</summary>
    public IReadOnlyList<string> Fixed { get; init; } = [];

    /// <summary>The names of the mesons' masses.</summary>
    public IEnumerable<string> Masses =>
        Channels.SelectMany(channel => new[] { channel.FirstMass, channel.SecondMass }).Distinct();

    /// <summary>The scattering at given masses and parameters, which are all in one unit.</summary>
    /// <exception cref="InputException">A value is missing, or a mass cannot be right.</exception>
    public TMatrix With(Parameters values)
    {
        foreach (var channel in Channels)
        {
            var (first, second) = (values.Positive(channel.FirstMass), values.Positive(channel.SecondMass));
            if (channel.Exchange != ExchangeSymmetry.None && first != second)
            {
                throw new InputException($"The mesons of {channel.Name} are alike, but their masses "
                    + $"{channel.FirstMass} and {channel.SecondMass} differ.");
            }
        }

        var given = NamedValues.From(Masses.Concat(Fixed), name => values[name]);
        double[] free = [.. Free.Select(each => values.Find(each.Name) ?? each.Start)];
        return new(this, given.With([.. Free.Select(each => each.Name)], free));
    }
}
