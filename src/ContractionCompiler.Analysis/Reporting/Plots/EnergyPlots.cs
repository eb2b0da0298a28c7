namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of effective energies, in lattice units.</summary>
internal static class EnergyPlots
{
    private const string Fitted = "Effective energies and their fits.";

    /// <summary>How many times after the last fitted one are shown.</summary>
    private const int Beyond = 3;

    /// <summary>Where nothing was fitted, the frame holds the energies that are known to this share.</summary>
    private const double Clear = 0.2;

    public static Plot Particles(Dispersion pions)
    {
        var time = Time(0, pions.Energies.Max(fit => fit.To));
        var plot = new Plot("particle-energies", Fitted, time, Energy(pions.Energies.Select(fit => fit.Energy)));
        foreach (var (style, fit) in pions.Energies.Index())
        {
            plot.AddPlateau(style, fit.From, fit.To, fit.Energy);
            Add(plot, style, Diagonal(fit.Correlator, 0) with { Label = fit.Correlator.Name });
        }

        return plot;
    }

    public static Plot Dispersion(Dispersion pions, Estimate speed)
    {
        var (log, mass) = (pions.Energies[0].Correlator.Log, pions.Mass);
        Estimate Squared(Estimate energy) => log.Resampling.Estimate(k => energy[k] * energy[k]);
        Estimate Line(double p2, Estimate c2) => log.Resampling.Estimate(k => mass[k] * mass[k] + c2[k] * p2);

        var points = pions.Energies.Select(fit => Point.At(log.Squared(fit.Correlator.Frame), Squared(fit.Energy)));
        var x = Axis.Around("(a p)²", points.Select(point => point.X));
        var y = Axis.Around("(a E)²", points.Select(point => point.Y).Append(mass.Value * mass.Value + x.High));
        return new Plot("dispersion", $"The dispersion relation, with c² = {speed}.", x, y)
            .Add(Mark.Markers, 0, points, "fitted energies")
            .AddCurve(Mark.Band, 0, 0, p2 => Line(p2, speed), "m² + c²p²")
            .AddCurve(Mark.Dashes, Series.Grey, 0, p2 => Line(p2, log.Resampling.Exact(1)), "continuum");
    }

    public static Plot Levels(Levels set)
    {
        var energy = Energy(set.Found.Select(level => level.Energy));
        var plot = new Plot($"{set.Name}-energies", Fitted, Time(set), energy) { IsSmall = true };
        foreach (var level in set.Found)
        {
            var curve = set.States is { } states
                ? Eigenvalue(states, level.Chosen.State, plot.X.High)
                : Diagonal(set.Correlator, 0);
            plot.AddPlateau(level.Index, level.Chosen.Start, level.Chosen.To, level.Energy);
            Add(plot, level.Index, curve with { Label = $"level {level.Index}" });
        }

        return plot;
    }

    public static Plot Diagonals(Correlator matrix) => Unfitted(
        $"{matrix.Name}-diagonal",
        $"{matrix.Name}: each operator alone.",
        Time(0, matrix.LastTime),
        [.. Enumerable.Range(0, matrix.BasisSize).Select(index => Diagonal(matrix, index))]);

    public static Plot Eigenvalues(Eigenstates states) => Unfitted(
        $"{states.Correlator.Name}-eigenvalues",
        "Effective energies.",
        Time(states.Reference, states.Correlator.LastTime),
        [.. Enumerable.Range(0, states.Count).Select(state => Eigenvalue(states, state, double.MaxValue))]);

    public static Axis Time(int from, int to) => new("t / a", from - 0.3, to + 0.3) { IsWhole = true };

    public static Axis Time(Levels set) => Time(
        set.States?.Reference ?? 0,
        Math.Min(set.Correlator.LastTime, set.Found.Max(level => level.Chosen.To) + Beyond));

    private static Plot Unfitted(string name, string caption, Axis time, Curve[] curves)
    {
        var energies = curves.SelectMany(curve => curve.Points.Select(point => point.Energy)).OfType<Estimate>();
        var clear = energies.Where(energy => energy.Error < Clear * energy.Value);
        var plot = new Plot(name, caption, time, Energy(clear)) { IsSmall = true };
        foreach (var (style, curve) in curves.Index())
        {
            Add(plot, style, curve);
        }

        return plot;
    }

    private static Axis Energy(IEnumerable<Estimate> energies) =>
        Axis.Around("a E, effective", energies, errors: 2, share: 0.1);

    private static Curve Diagonal(Correlator matrix, int index) => new(
        matrix.Operators[index],
        [.. Enumerable.Range(0, matrix.LastTime).Select(t => (t, matrix.EffectiveEnergy(index, t)))]);

    private static Curve Eigenvalue(Eigenstates states, int state, double before) => new(
        $"state {state}",
        [.. states.Times.Prepend(states.Reference).Where(t => t < before)
            .Select(t => (t, states.EffectiveEnergy(state, t)))]);

    // An effective energy belongs between its two times. One whose error fills the frame says nothing.
    private static void Add(Plot plot, int style, Curve curve) => plot.Add(
        Mark.Markers,
        style,
        curve.Points
            .Select(point => Point.At(point.Time + 0.5, point.Energy))
            .Where(point => point.YError < plot.Y.High - plot.Y.Low && point.X < plot.X.High),
        curve.Label);

    private sealed record Curve(string Label, (int Time, Estimate? Energy)[] Points);
}
