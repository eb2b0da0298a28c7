namespace ContractionCompiler.Analysis;

/// <summary>A minimum of χ² for the central values, with the counterparts that it was found with.</summary>
internal sealed record CentralSolution(Assignment Assignment, double ChiSquared)
{
    public double[] Parameters => Assignment.Parameters;
}

/// <summary>
/// Fits an amplitude to the energies themselves. A level's E* and δ lie on one curve, so their errors are fully
/// correlated, and a fit to the phases at fixed energies would be wrong.
/// </summary>
internal sealed class SpectrumFit(MesonLevels levels, Amplitude amplitude)
{
    private const int MostRounds = 6;
    private const double DifferenceStep = 1e-6;

    /// <summary>New weights that gain less than this in χ² have moved the parameters by under 0.003σ.</summary>
    private const double Settled = 1e-5;

    private readonly SpectrumModel model = new(amplitude, levels.Levels);

    private IReadOnlyList<Estimate> Data => field ??= [.. model.Levels.Select(level => level.Energy)];

    /// <summary>From the best of some starts, alternates between fitting and choosing counterparts.</summary>
    public CentralSolution? Settle(params IEnumerable<double[]> starts)
    {
        var assignment = Data.Count == 0 ? null : starts.Select(model.Assign).MinBy(each => each?.Cost);
        CentralSolution? solution = null;
        for (var round = 0; round < MostRounds && assignment is not null; round++)
        {
            if (Minimise(assignment, new Weights(Data)) is not { } minimum)
            {
                break;
            }

            var (moved, next) = (MovedTo(assignment, minimum.Parameters), model.Assign(minimum.Parameters));
            var isSettled = next?.Matches(moved) == true;
            (solution, assignment) = (new(isSettled ? next! : moved, minimum.ChiSquared), isSettled ? null : next);
        }

        return solution;
    }

    /// <summary>The fit in every column; null if it fails.</summary>
    public AmplitudeFit? Resample(CentralSolution? solution)
    {
        if (solution is not { Assignment: var assignment })
        {
            return null;
        }

        var weights = ResidualWeights(assignment);
        for (var round = 0; round < MostRounds && levels.Volumes.Any(volume => volume.Fluctuating.Any()); round++)
        {
            var before = weights.Whiten(i => Data[i].Value - Math.Sqrt(assignment.Counterparts[i].S)).Sum(r => r * r);
            if (Minimise(assignment, weights) is not { } minimum || before - minimum.ChiSquared < Settled)
            {
                break;
            }

            assignment = MovedTo(assignment, minimum.Parameters);
            weights = ResidualWeights(assignment);
        }

        return Fit.Nonlinear(Data, k => In(assignment, k).Energies, assignment.Parameters, weights) is { } fit
            ? new(levels with { Amplitude = amplitude }, model, MovedTo(assignment, fit.Minimum.Parameters), fit)
            : null;
    }

    private ModelEnergies In(Assignment assignment, int column) => new(model, assignment, volume => volume.In(column));

    private Minimum? Minimise(Assignment assignment, Weights weights) =>
        Fit.Minimise(Data, 0, In(assignment, 0).Energies, assignment.Parameters, weights);

    private Assignment MovedTo(Assignment assignment, double[] parameters)
    {
        var moved = In(assignment, 0).Solve(parameters).Zip(assignment.Counterparts, (level, before) =>
            level is null ? before : before with { S = level.S, Branch = level.Root?.Branch });
        return new(parameters, [.. moved], assignment.Cost);
    }

    // The model moves with the masses and L, so the weights come from the scatter of the residuals, to first order.
    private Weights ResidualWeights(Assignment assignment)
    {
        double[] Slopes(Estimate input)
        {
            var step = DifferenceStep * Math.Max(Math.Abs(input.Value), input.Error);
            var moved = new ModelEnergies(model, assignment, volume => volume.With(input, input.Value + step));
            return [.. moved.Solve(assignment.Parameters).Zip(assignment.Counterparts, (level, central) =>
                level is null ? 0 : (Math.Sqrt(level.S) - Math.Sqrt(central.S)) / step)];
        }

        var inputs = levels.Volumes.SelectMany(volume => volume.Fluctuating).Distinct()
            .Select(input => (Value: input, Slopes: Slopes(input)))
            .ToList();
        return new([.. Data.Select((energy, i) => energy.Resampling.Estimate(
            k => energy[k] - inputs.Sum(input => input.Slopes[i] * (input.Value[k] - input.Value.Value))))]);
    }
}
