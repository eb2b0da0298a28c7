namespace ContractionCompiler.Analysis.Reporting;

/// <summary>What an F wave would do to the results of a P-wave analysis.</summary>
internal static class FWaveTable
{
    public static Table Of(FWaveShift shift) => new(
        "f-wave",
        Invariant($"The shift from an F wave with δ₃ = {shift.Degrees}° at the highest level"),
        ["Quantity", "Without", "Shift", "Shift / error"],
        [.. Rows(shift)]);

    public static IEnumerable<string[]> Rows(FWaveShift shift)
    {
        var (before, after, scale) = (shift.Before, shift.After, shift.Before.Log.Scale);
        yield return Row(Text.WithUnit("m_ρ", scale.EnergyUnit), before.RhoMass, after.RhoMass.Value, scale.MeV);
        if (!before.IsCouplingHeld)
        {
            yield return Row("g_ρππ", before.Coupling, after.Coupling.Value);
        }

        if (shift.Curves is not var (curve, moved))
        {
            yield break;
        }

        if ((curve.ChargeRadius, moved.ChargeRadius) is ({ } radius, { } other))
        {
            yield return Row(Text.WithUnit("⟨r²⟩", scale.AreaUnit), radius, other.Value, scale.Fermi * scale.Fermi);
        }

        var points =
            from level in curve.Points.Levels
            join each in shift.FormFactors on level.Label equals each.Level.Label
            let modulus = level.FormFactor
            where modulus is not null
            orderby Math.Abs(each.Factor - 1) descending
            select Row($"|F_π| of {level.Label}, which moves most", modulus, each.Factor * modulus.Value);
        foreach (var row in points.Take(1))
        {
            yield return row;
        }
    }

    private static string[] Row(string label, Estimate before, double after, double unit = 1) =>
    [
        label,
        Text.Of(before, unit),
        Invariant($"{(after - before.Value) * unit:G2}"),
        Notation.Fixed((after - before.Value) / before.Error, 2),
    ];
}
