namespace ContractionCompiler.Analysis;

/// <summary>A box's side, and the masses and fixed parameters in it.</summary>
internal readonly record struct BoxSetting(double Size, NamedValues Given);

/// <summary>One box in which levels were measured, with all that an amplitude needs to be given there.</summary>
internal sealed class Volume
{
    /// <summary>In a box with a smaller m_π L, the terms that Lüscher's formula neglects are large.</summary>
    private const double SmallestBox = 2;

    private readonly string[] names;
    private readonly Estimate[] given;

    public Volume(Amplitude amplitude, Estimate size, Func<string, Estimate> valueOf)
    {
        var values = amplitude.Given.ToDictionary(name => name, valueOf);
        if (!(size.Value > 0))
        {
            throw new InputException(Invariant($"L is {size.Value}, but it must be positive."));
        }

        amplitude.CheckMasses(NamedValues.From(values.Keys, name => values[name].Value));
        foreach (var channel in amplitude.Channels.Where(channel => channel.IsAlike))
        {
            values[channel.SecondMass] = values[channel.FirstMass];
        }

        (Size, names, given) = (size, [.. values.Keys], [.. values.Values]);
        LightestMass = amplitude.Masses.Min(mass => values[mass].Value);
    }

    public Estimate Size { get; }

    public double LightestMass { get; }

    /// <summary>L and those of the given values that differ from sample to sample.</summary>
    public IEnumerable<Estimate> Fluctuating =>
        given.Append(Size).Distinct().Where(input => input.StatisticalError > 0);

    public BoxSetting In(int column) => Setting(input => input[column]);

    /// <summary>The central setting with one input changed.</summary>
    public BoxSetting With(Estimate changed, double value) => Setting(input => input == changed ? value : input.Value);

    public void WarnIfSmall(Logbook log)
    {
        var (side, spacing) = (Size.Value / log.Anisotropy, log.Scale.Fermi);
        var looksLikeFermi = spacing < 0.5 && side < 10 && !double.IsInteger(side);
        if (LightestMass * Size.Value < SmallestBox || looksLikeFermi)
        {
            log.Warn(Invariant($"L = {side:G12} gives m_π L = {LightestMass * Size.Value:F2}, and Lüscher's formula ")
                + "needs about 3 or more. L counts lattice sites, not fm"
                + (looksLikeFermi ? Invariant($": {side:G12} fm would be L = {side / spacing:F1}.") : "."));
        }
    }

    private BoxSetting Setting(Converter<Estimate, double> valueOf) =>
        new(valueOf(Size), new(names, Array.ConvertAll(given, valueOf)));
}
