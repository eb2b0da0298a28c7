namespace ContractionCompiler.Analysis;

/// <summary>A model's level, with what it was found from. An unshifted level has no root.</summary>
internal sealed record SolvedLevel(double S, QuantisationCondition Condition, TMatrix Amplitude, Root? Root)
{
    /// <summary>ds/dp, from v·(∂D/∂p) v + v·(dD/ds) v ds/dp = 0.</summary>
    public double Slope(string parameter) => Root is var (_, branch, modes)
        ? -modes.Slope(branch, Condition.AmplitudePart(Amplitude, modes.S, parameter)) / modes.Eigenvalue(branch).Slope
        : 0;
}

/// <summary>
/// The energies of an assignment's counterparts as the parameters move, at one setting of each volume. The last roots
/// and their slopes start each search, which then takes a step or two.
/// </summary>
internal sealed class ModelEnergies
{
    private readonly SpectrumModel model;
    private readonly Assignment assignment;
    private readonly Dictionary<Volume, TMatrix> masses = [];
    private readonly QuantisationCondition[] conditions;
    private (double[] Parameters, SolvedLevel?[] Levels) latest = ([], []);
    private (double[] Parameters, SolvedLevel?[] Levels, double[][] Slopes)? anchor;

    public ModelEnergies(SpectrumModel model, Assignment assignment, Func<Volume, BoxSetting> settingOf)
    {
        (this.model, this.assignment) = (model, assignment);
        conditions = new QuantisationCondition[model.Boxes.Count];
        foreach (var (b, (volume, central, _)) in model.Boxes.Index())
        {
            var (size, given) = settingOf(volume);
            masses.TryAdd(volume, new(model.Amplitude, given));
            conditions[b] = size == central.BoxSize && central.HasMassesOf(masses[volume])
                ? central
                : new(central.Layout, size, masses[volume]);
        }
    }

    /// <summary>E* of each level and its derivatives, for a fit.</summary>
    public SmoothModel Energies => new(Values, Slopes);

    /// <summary>Each level, or null for one that the model does not have at these parameters.</summary>
    public SolvedLevel?[] Solve(double[] parameters)
    {
        if (latest.Levels.Length > 0 && latest.Parameters.SequenceEqual(parameters))
        {
            return latest.Levels;
        }

        var levels = new SolvedLevel?[model.Levels.Count];
        foreach (var (volume, given) in masses)
        {
            var amplitude = given.With(model.Amplitude.Free, parameters);
            int[] shifts =
                [.. model.Amplitude.Waves.Select(wave => CountShift.Along(wave, t => Between(given, parameters, t)))];
            for (var b = 0; b < conditions.Length; b++)
            {
                var shift = conditions[b].Layout.Waves.Sum(block => shifts[block.Wave]);
                foreach (var i in model.Boxes[b].Volume == volume ? model.Boxes[b].Levels : [])
                {
                    levels[i] = Find(assignment.Counterparts[i], shift, conditions[b], amplitude, Guess(i, parameters));
                }
            }
        }

        latest = ([.. parameters], levels);
        return levels;
    }

    private static SolvedLevel? Find(
        Counterpart counterpart, int shift, QuantisationCondition condition, TMatrix amplitude, double guess) =>
        counterpart.Unshifted is { } free ? new(condition.Free.SOf(free), condition, amplitude, null)
        : new LevelSearch(condition, amplitude).Find(counterpart.Branch!.Value + shift, guess) is { } root
            ? new(root.S, condition, amplitude, root)
            : null;

    private TMatrix Between(TMatrix given, double[] parameters, double share) => given.With(
        model.Amplitude.Free, [.. parameters.Select((end, a) => double.Lerp(assignment.Parameters[a], end, share))]);

    private double Guess(int level, double[] parameters)
    {
        if (anchor is not var (from, levels, slopes) || levels[level] is not { S: var s })
        {
            return assignment.Counterparts[level].S;
        }

        for (var a = 0; a < parameters.Length; a++)
        {
            s += slopes[a][level] * (parameters[a] - from[a]);
        }

        return s;
    }

    private Func<int, double> Values(double[] parameters)
    {
        var levels = Solve(parameters);
        return i => Math.Sqrt(levels[i]?.S ?? double.NaN);
    }

    private Func<int, int, double> Slopes(double[] parameters)
    {
        var levels = Solve(parameters);
        double[][] slopes =
            [.. model.Amplitude.Free.Select(
                free => Array.ConvertAll(levels, level => level?.Slope(free.Name) ?? double.NaN))];
        anchor = (latest.Parameters, levels, slopes);
        return (i, a) => slopes[a][i] / (2 * Math.Sqrt(levels[i]?.S ?? double.NaN));
    }
}
