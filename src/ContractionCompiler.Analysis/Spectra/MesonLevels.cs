namespace ContractionCompiler.Analysis;

/// <summary>k^(2l+1) cot δ.</summary>
internal sealed record Cotangent(int L, Estimate Value);

/// <summary>Levels from one or more volumes, as an amplitude's channels and waves see them.</summary>
internal sealed record MesonLevels(Logbook Log, Amplitude Amplitude, IReadOnlyList<ScatteringLevel> Levels)
{
    private const int Trials = 12;

    /// <summary>The qualities of the fits that gave the masses.</summary>
    public IReadOnlyList<FitQuality?> MassQualities { get; init; } = [];

    public IEnumerable<Volume> Volumes => Levels.Select(level => level.Volume).Distinct();

    /// <summary>Masses from which to look for a resonance: from the lowest fitted level to past the highest.</summary>
    public IEnumerable<double> TrialMasses =>
        Levels.Where(level => level.IsFitted).Select(level => level.Energy.Value).ToList() is [_, ..] energies
            ? Enumerable.Range(0, Trials).Select(
                i => double.Lerp(energies.Min(), 1.3 * energies.Max(), i / (Trials - 1.0)))
            : [];

    /// <summary>Gives each level its phase shift if it has one wave alone, flags it, and records them all.</summary>
    public static MesonLevels Of(Logbook log, Amplitude amplitude, IReadOnlyList<ScatteringLevel> levels)
    {
        var limit = log.Parameters.FindPositive(ParameterName.FitBelow);
        var phased = new MesonLevels(log, amplitude, [.. levels.Select(level => Examine(amplitude, level, limit))]);
        phased.Volumes.ToList().ForEach(volume => volume.WarnIfSmall(log));
        foreach (var level in phased.Levels)
        {
            if (level.Flag is { } flag)
            {
                log.Warn(level.Label, $"{flag}.");
            }

            WarnOfLowerWave(log, amplitude, level);
        }

        return log.Record(phased);
    }

    /// <summary>δ is defined modulo π, and each sample takes the branch nearest to the central value.</summary>
    public static Estimate? Phase(Resampling resampling, Func<int, double> deltaIn)
    {
        var central = deltaIn(0);
        return resampling.TryEstimate(k => central + Math.IEEERemainder(deltaIn(k) - central, Math.PI));
    }

    private static ScatteringLevel Examine(Amplitude amplitude, ScatteringLevel level, double? limit)
    {
        var (layout, (size, given)) = (new ConditionLayout(amplitude, level.Irrep), level.Volume.In(0));
        var masses = new TMatrix(amplitude, given);
        var (condition, s) = (new QuantisationCondition(layout, size, masses), level.S(0));
        var obstacle = layout.Size == 0 ? "its irrep holds none of the waves, so it is not fitted"
            : s > condition.Free.Highest
                ? $"too high for the zeta function, which ends at q² = {ZetaSum.LargestQSquared}"
            : s < condition.Lowest ? "too far below threshold for the quantisation condition"
            : null;
        if (obstacle is not null)
        {
            return level with { Flag = obstacle, IsFitted = false };
        }

        // Two pions can make two more. Others can often make one.
        var extra = amplitude.Channels.Any(channel => channel.IsAlike) ? 2 : 1;
        var isCut = level.Energy.Value > limit * level.Volume.LightestMass;
        var flag = isCut ? "above fitBelow, and left out of the fit as asked"
            : s <= condition.Threshold ? "below threshold, where there is no phase shift"
            : level.Energy.Value > Math.Sqrt(condition.Threshold) + extra * level.Volume.LightestMass
                ? "where more than two mesons can be made, which the condition neglects"
                : null;
        level = level with { Flag = flag, IsFitted = level.IsFitted && !isCut };
        return layout.Channels.Where(block => block.Rows.Length > 0).ToList() is [{ Rows: [_] } only]
            ? WithPhase(amplitude, level, only)
            : level;
    }

    private static ScatteringLevel WithPhase(Amplitude amplitude, ScatteringLevel level, ChannelBlock only)
    {
        var resampling = level.Energy.Resampling;
        var columns = Enumerable.Range(0, resampling.Columns).Select(k =>
        {
            var (size, given) = level.Volume.In(k);
            var mesons = new TMatrix(amplitude, given).Mesons(only.Channel);
            var cotangent = only.Box.Cotangent(mesons, size, level.S(k)).Value;
            return (Cotangent: cotangent, Delta: mesons.Delta(only.Box.Basis[0].L, level.S(k), cotangent));
        }).ToList();
        return level with
        {
            Cotangent = resampling.TryEstimate(k => columns[k].Cotangent) is { } value
                ? new(only.Box.Basis[0].L, value)
                : null,
            Delta = Phase(resampling, k => columns[k].Delta),
        };
    }

    private static void WarnOfLowerWave(Logbook log, Amplitude amplitude, ScatteringLevel level)
    {
        foreach (var (channel, box, _) in new ConditionLayout(amplitude, level.Irrep).Channels)
        {
            var lower = Enumerable.Range(0, box.Size == 0 ? 0 : box.Basis[0].L)
                .Where(l => channel.Allows(l) && CubicHarmonic.In(level.Irrep, l, channel.Parity).Length > 0);
            foreach (var l in lower)
            {
                log.Warn(level.Label, $"its irrep also holds the {PartialWave.LetterOf(l)} wave of {channel.Name}, "
                    + "which is neglected although it is lower.");
            }
        }
    }
}
