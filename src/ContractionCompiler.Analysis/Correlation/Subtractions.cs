using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>The stages that remove an unwanted term from a correlator.</summary>
public static class Subtractions
{
    /// <summary>A difference over this share of T loses little of the signal, and few of the times.</summary>
    private const int StepsInExtent = 8;

    private static readonly Doubt ThermalSinh = new(
        "thermal term", "its sinh elements keep part of their thermal term, since the subtraction is that of a cosh.");

    /// <summary>
    /// Removes the thermal term of a pion at rest and one with the frame's momentum, as the paper does.
    /// </summary>
    public static Correlator RemoveAroundTheWorld(this Correlator correlator, Dispersion pions, int step) =>
        correlator.RemoveThermalPair(pions, correlator.Frame, default, step);

    /// <summary>Removes the term in which one of two pions goes each way around the time direction.</summary>
    public static Correlator RemoveThermalPair(
        this Correlator correlator, Dispersion pions, Momentum first, Momentum second, int step)
    {
        var (one, other) = (pions.Energy(first), pions.Energy(second));
        var gaps = correlator.Resampling.OverData(k => Math.Abs(one[k] - other[k]));
        var subtracted = Subtract(correlator, k => gaps[k], step);
        if (step == 0 || gaps[0] == 0 || !correlator.HasSinhElements)
        {
            return subtracted;
        }

        correlator.Log.Warn(correlator.Name, ThermalSinh.Explanation);
        return subtracted with { Doubts = [.. correlator.Doubts, ThermalSinh] };
    }

    /// <summary>Removes any constant, as C(t) - C(t + step).</summary>
    public static Correlator RemoveConstant(this Correlator correlator, int step) => Subtract(correlator, _ => 0, step);

    /// <summary>
    /// C_ab(t) - ⟨O_a⟩⟨O_b⟩*, for a matrix as it was measured. The ⟨O_a⟩ are on the diagonal of "name.vacuum". If the
    /// data lack that, the constant is cancelled by a difference in time.
    /// </summary>
    public static Correlator SubtractVacuum(this Correlator correlator)
    {
        var (ensemble, name) = (correlator.Data.Ensemble, correlator.Name + Ensemble.VacuumSuffix);
        if (!ReferenceEquals(correlator, correlator.Measured))
        {
            throw new InputException($"{correlator.Name}: the vacuum is subtracted before any other stage.");
        }

        if (!ensemble.MatrixNames.Contains(name))
        {
            var step = Math.Max(1, correlator.Axis.Extent / StepsInExtent);
            correlator.Log.Warn(correlator.Name, $"the data hold no '{name}' with the vacuum expectation values, "
                + Invariant($"so the vacuum is cancelled as C(t) - C(t + {step})."));
            return correlator.RemoveConstant(step);
        }

        var vacuum = ensemble.HistoryOf(new(name) { Sinks = correlator.Data.History.Operators });
        var values = correlator.Operators.Select((_, a) => ensemble.Resampler.Means(c => vacuum[c, a, a, 0])).ToArray();
        if (vacuum.IsBiased(0))
        {
            correlator.Log.Warn(correlator.Name, "a vacuum expectation value is biased, because two quark lines "
                + "share a noise vector.");
        }

        Complex Value(int a, int k) => values[a][k] * correlator.Data.Factors[a][k];
        return correlator with
        {
            Measured = correlator,
            Element = (a, b, t) =>
                [.. correlator.Element(a, b, t).Select((c, k) => c - Value(a, k) * Complex.Conjugate(Value(b, k)))],
        };
    }

    // C(t) - C(t+Δt) D(ΔE, t)/D(ΔE, t+Δt) cancels a term that falls as D(ΔE, t), and changes every other D alike.
    private static Correlator Subtract(Correlator correlator, Func<int, double> gap, int step)
    {
        var (clean, extent) = (correlator.IsClean, correlator.Axis.Extent);
        correlator.Require(
            step >= 0 && step <= extent - correlator.Reach - 3, $"the step Δt = {step} does not fit in T = {extent}.");

        // A term that an earlier subtraction has removed has D = 0, and nothing more is subtracted.
        double Factor(int k, int t) =>
            correlator.Shape(k, gap(k), t) / correlator.Shape(k, gap(k), t + step) is var ratio
                && double.IsFinite(ratio)
                ? ratio
                : 0;
        var factors = new Dictionary<int, double[]>();
        for (var t = 0; t < extent; t++)
        {
            factors[t] = correlator.Resampling.OverData(k => Factor(k, t));
        }

        double Known(int k, int t) => factors.TryGetValue(t, out var row) ? row[k] : double.NaN;
        Correlator.TimeDependence Subtracted(Correlator.TimeDependence shape) =>
            (k, energy, t) => shape(k, energy, t) - shape(k, energy, t + step) * Known(k, t);
        Complex[] Element(int a, int b, int t)
        {
            var (now, later) = (correlator.Element(a, b, t), correlator.Element(a, b, t + step));
            return correlator.Resampling.OverData(k => now[k] - later[k] * Known(k, t));
        }

        return step == 0 ? correlator : correlator with
        {
            Measured = correlator.Measured,
            Element = Element,
            Shape = Subtracted(correlator.Shape),
            OddShape = Subtracted(correlator.OddShape),
            IsClean = t => clean(t) && clean(t + step),
            Reach = correlator.Reach + step,
        };
    }
}
