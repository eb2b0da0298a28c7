namespace ContractionCompiler.Analysis;

/// <summary>What is asked of a correlator before it is fitted.</summary>
internal static class FitRanges
{
    /// <summary>A constant that is this share of the last value is more than an excited state can mimic.</summary>
    private const double ConstantShare = 0.75;

    private const double ConstantErrors = 6;
    private const int FewestTimes = 5;

    /// <summary>Two states must lower χ² by this much to explain what looks like a constant.</summary>
    private const double ClearlyBetter = 4;

    /// <summary>A state with a smaller E T is no particle on any lattice in use, but a constant.</summary>
    private const double LeastEnergyTimesExtent = 2;

    /// <summary>Refuses a stage that asks for times which the correlator lacks, with the likely reason.</summary>
    public static void Require(this Correlator correlator, bool holds, FormattableString problem)
    {
        if (correlator.BasisSize == 0)
        {
            throw new InputException(
                $"{correlator.Name}: no operator is both a sink and a source, so it has no diagonal.");
        }

        if (!holds)
        {
            var reason = correlator.Data.Examine().FirstOrDefault(doubt => doubt.Flag == TimeSymmetry.Flag);
            throw new InputException($"{correlator.Name}: {Invariant(problem)}"
                + (reason is null ? "" : $" The cause may be that {reason.Explanation}"));
        }
    }

    /// <summary>The clean times in a range, with a warning that names the others.</summary>
    public static int[] CleanTimes(this Correlator correlator, int from, int to)
    {
        var times = Enumerable.Range(from, Math.Max(0, to - from + 1)).ToLookup(t => correlator.IsClean(t));
        if (times[false].Any())
        {
            correlator.Log.Warn(correlator.Name, $"t = {string.Join(", ", times[false])} is kept out of fits. The data "
                + "there are missing, or biased because two quark lines share a noise vector.");
        }

        return [.. times[true]];
    }

    /// <summary>All that is wrong with the data for a fit that ends at a time. Each finding is warned of.</summary>
    public static IReadOnlyList<Doubt> Examine(this Correlator correlator, int last, int operators)
    {
        List<Doubt> doubts = [.. correlator.Data.Examine(), .. correlator.Doubts];
        var level = Enumerable.Range(0, correlator.Reach > 0 ? 0 : operators)
            .Where(a => LevelsOff(correlator, a, last));
        if (level.Select(a => $"'{correlator.Operators[a]}'").ToList() is [_, ..] names)
        {
            doubts.Add(new("constant term", $"the correlator of {string.Join(", ", names)} levels off at a constant: "
                + "an unsubtracted vacuum, or a thermal term. Remove it with subtractVacuum or removeConstant."));
            correlator.Log.Warn(correlator.Name, doubts[^1].Explanation);
        }

        return doubts;
    }

    // Fits A D(E, t) + c to the later half of the times.
    private static bool LevelsOff(Correlator correlator, int index, int last)
    {
        var end = correlator.LastTime;
        int[] times = [.. Enumerable.Range(end / 2, end - end / 2 + 1).Where(t => correlator.IsClean(t))];
        if (times.Length < FewestTimes || !correlator.IsClean(last))
        {
            return false;
        }

        var data = Array.ConvertAll(times, t => correlator.Diagonal(index, t));
        var floor = data[^1].Value;
        if (floor < ConstantErrors * data[^1].Error || floor < correlator.Diagonal(index, last).Error)
        {
            return false;
        }

        Fit.Model Model(int k) => p =>
            i => floor * (p[0] + p[1] * correlator.Shape(k, p[2], times[i]) / correlator.Shape(k, p[2], times[0]));
        var (first, second) = (data[0].Value - 0.99 * floor, data[1].Value - 0.99 * floor);
        var energy = correlator.EnergyFrom(0, times[0], times[1], second / first);
        var isFlat = data.All(point => Math.Abs(point.Value - floor) < 3 * point.Error);
        return (isFlat && correlator.IsClean(1) && correlator.Diagonal(index, 1).Value > 2 * floor)
            || (Fit.Nonlinear(data, Model, [0.99, first / floor, energy]) is { Parameters: [var constant, ..] } fit
                && constant.Value - 2 * constant.Error > ConstantShare
                && !IsLightState(Decay.Of(correlator, times, data), fit.Quality));
    }

    // Near T/2 a light state is almost flat too, and under a strong excited state it passes for a constant.
    private static bool IsLightState(Decay decay, FitQuality withConstant) =>
        decay.Central(2) is { } two
        && two.Parameters.Min() > 0
        && two.Parameters[0] * decay.Correlator.Axis.Extent > LeastEnergyTimesExtent
        && two.ChiSquared < withConstant.ChiSquared - ClearlyBetter
        && decay.Quality(two).PValue > FitJudge.Poor;
}
