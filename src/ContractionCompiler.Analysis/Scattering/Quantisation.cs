namespace ContractionCompiler.Analysis;

/// <summary>The stages that lead from finite-volume energies to phase shifts.</summary>
public static class Quantisation
{
    /// <summary>Applies Lüscher's condition to every level, at E* = √(E² - P²).</summary>
    public static Spectrum Luscher(this IReadOnlyList<Levels> sets, Dispersion pions)
    {
        var log = pions.Energies[0].Correlator.Log;
        if (log.Parameters.Find(ParameterName.FreeShift) is not (null or 0))
        {
            sets = [.. sets.Select(set => set.ShiftByFreeLevels(pions))];
        }

        if (sets.Any(set => !set.IsShifted) && pions.IsBent)
        {
            log.Warn(
                $"The pion's dispersion relation is bent (c² = {pions.SpeedSquared}), which distorts the phase shifts. "
                + "Setting freeShift=1 takes each level's shift from the measured free energy.");
        }

        var levels = sets.SelectMany(set => set.InCentreOfMass(set.PWave)).ToList();
        return log.Record(new Spectrum(log, pions.Mass, levels) { PionQuality = pions.MassQuality });
    }

    /// <summary>
    /// Moves each level to the continuum dispersion relation: E - E_free(measured) + E_free(continuum), for the nearest
    /// free level. A level below threshold is one particle, and has the pion's measured E² - m² replaced by P².
    /// </summary>
    public static Levels ShiftByFreeLevels(this Levels set, Dispersion pions)
    {
        var (log, mass, frame) = (set.Log, pions.Mass, set.Correlator.Frame);
        double Excess(int k) => Math.Pow(pions.Energy(frame)[k], 2) - mass[k] * mass[k];

        Estimate Shift(Estimate energy)
        {
            if (energy.Value * energy.Value - Excess(0) < 4 * mass.Value * mass.Value)
            {
                return log.Resampling.TryEstimate(
                    k => Math.Sqrt(energy[k] * energy[k] - Excess(k) + log.Squared(frame)))
                    ?? energy;
            }

            var (pair, first, second) = new Box(set.PWave, log.BoxSize, mass.Value).FreePairs
                .Take(set.Correlator.Operators.Count + 4)
                .Select(pair => (pair, first: pions.Energy(pair.First), second: pions.Energy(pair.Second)))
                .MinBy(free => Math.Abs(free.first.Value + free.second.Value - energy.Value));
            return log.Resampling.Estimate(
                k => energy[k] - first[k] - second[k] + new Box(set.PWave, log.BoxSize, mass[k]).FreeEnergy(pair));
        }

        var shifted = set.Found.Select(level => level with { Energy = Shift(level.Energy) });
        return set.IsShifted ? set : set with { IsShifted = true, Found = [.. shifted] };
    }
}
