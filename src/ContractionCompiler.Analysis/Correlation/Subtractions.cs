using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>The stages that remove an unwanted term from a correlator.</summary>
public static class Subtractions
{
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
        return Subtract(correlator, k => Math.Abs(one[k] - other[k]), step);
    }

    /// <summary>Removes any constant, as C(t) - C(t + step).</summary>
    public static Correlator RemoveConstant(this Correlator correlator, int step) => Subtract(correlator, _ => 0, step);

    /// <summary>
    /// C_ab(t) - ⟨O_a⟩⟨O_b⟩*, for a matrix as it was measured. The ⟨O_a⟩ are on the diagonal of "name.vacuum".
    /// </summary>
    public static Correlator SubtractVacuum(this Correlator correlator)
    {
        if (!ReferenceEquals(correlator, correlator.Measured))
        {
            throw new InputException($"{correlator.Name}: the vacuum is subtracted before any other stage.");
        }

        var resampler = correlator.Ensemble.Resampler;
        var vacuum = correlator.Ensemble.HistoryOf(correlator.Name + Ensemble.VacuumSuffix, correlator.Operators);
        var values = correlator.Operators.Select((_, a) => resampler.Means(c => vacuum[c, a, a, 0])).ToArray();
        if (vacuum.IsBiased(0))
        {
            correlator.Log.Warn(correlator.Name, "a vacuum expectation value is biased, because two quark lines "
                + "share a noise vector.");
        }

        return correlator with
        {
            Measured = correlator,
            Slice = t => correlator.Resampling.OverData(k => correlator.Slice(t)[k].MapIndexed(
                (a, b, element) => element - values[a][k] * Complex.Conjugate(values[b][k]), Zeros.Include)),
        };
    }

    // C(t) - C(t+Δt) D(ΔE, t)/D(ΔE, t+Δt) cancels a term that falls as D(ΔE, t), and changes every other D alike.
    private static Correlator Subtract(Correlator correlator, Func<int, double> gap, int step)
    {
        var (shape, clean) = (correlator.Shape, correlator.IsClean);
        if (step < 0 || step > correlator.History.TimeExtent - correlator.Reach - 3)
        {
            throw new InputException(Invariant(
                $"{correlator.Name}: the step Δt = {step} does not fit in T = {correlator.History.TimeExtent}."));
        }

        // A term that an earlier subtraction has removed has D = 0, and nothing more is subtracted.
        double Factor(int k, int t) =>
            shape(k, gap(k), t) / shape(k, gap(k), t + step) is var ratio && double.IsFinite(ratio) ? ratio : 0;

        return step == 0 ? correlator : correlator with
        {
            Measured = correlator.Measured,
            Slice = t => correlator.Resampling.OverData(
                k => correlator.Slice(t)[k] - correlator.Slice(t + step)[k] * Factor(k, t)),
            Shape = (k, energy, t) => shape(k, energy, t) - shape(k, energy, t + step) * Factor(k, t),
            IsClean = t => clean(t) && clean(t + step),
            Reach = correlator.Reach + step,
        };
    }
}
