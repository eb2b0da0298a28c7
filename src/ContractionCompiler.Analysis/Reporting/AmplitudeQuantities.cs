namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The rows of fit.csv that come from an amplitude.</summary>
internal static class AmplitudeQuantities
{
    public static IEnumerable<Quantity> Of(AmplitudeFit fit) =>
    [
        .. Parameters(fit.Amplitude.Free, fit.Parameters, fit.Log.Scale),
        .. fit.Amplitude.Waves.SelectMany(wave => OfWave(fit, wave)),
    ];

    public static IEnumerable<Quantity> Of(CurrentFit fit) =>
        Parameters(fit.Scattering.Amplitude.SourceFree, fit.Parameters, fit.Scattering.Log.Scale);

    private static IEnumerable<Quantity> Parameters(
        IEnumerable<FreeParameter> free, IReadOnlyDictionary<string, Estimate> values, Scale scale) =>
        free.Select(each => each.Dimension is { } power
            ? Signed(each.Name, each.Name, values[each.Name], power, scale)
            : new(each.Name, each.Name, values[each.Name], scale.InverseSpacing is null ? "" : "lattice units")
            {
                IsPositive = false,
            });

    private static IEnumerable<Quantity> OfWave(AmplitudeFit fit, PartialWave wave)
    {
        var scale = fit.Log.Scale;
        var hasTwin = fit.Amplitude.Waves.Count(other => other.L == wave.L) > 1;
        var name = hasTwin ? $"{wave.Letter}_{wave.Channels[0].Name}" : $"{wave.Letter}";
        if (fit.ScatteringLength(wave) is { } length)
        {
            yield return Signed($"length_{name}", $"Scattering length, {name} wave", length, -2 * wave.L - 1, scale);
        }

        foreach (var (n, pole) in fit.Poles.Where(pole => pole.Wave == wave).Index())
        {
            var (key, label) = (Invariant($"pole_{name}{n + 1}"), $"{name}-wave pole {pole.Sheet}");
            Quantity Energy(string part, string what, Estimate value) =>
                new($"{key}_{part}", $"{label}, {what}", scale.InMeV(value), scale.EnergyUnit);

            yield return Energy("mass", "mass", pole.Mass) with { IsHeadline = n == 0 };
            if (pole.Width.Value > 0)
            {
                yield return Energy("width", "width", pole.Width) with { IsHeadline = n == 0 };
            }

            foreach (var (channel, coupling) in wave.Channels.Zip(pole.Couplings))
            {
                var (suffix, to) = wave.Channels.Count > 1 ? ($"_{channel.Name}", $" to {channel.Name}") : ("", "");
                yield return Energy($"coupling{suffix}", $"|c|{to}", coupling);
            }
        }
    }

    // A power of an energy is in MeV, and of a length in fm.
    private static Quantity Signed(string key, string label, Estimate value, int power, Scale scale)
    {
        var converted = scale.Convert(
            value, each => power > 0 ? Math.Pow(each.MeV, power) : Math.Pow(each.Fermi, -power));
        var exponent = Math.Abs(power) == 1 ? "" : Notation.Superscript(Math.Abs(power));
        var unit = power == 0 ? "" : power > 0 ? scale.EnergyUnit : scale.InverseSpacing is null ? "a" : "fm";
        return new(key, label, converted, power == 0 ? "" : unit + exponent) { IsPositive = false };
    }
}
