namespace ContractionCompiler.Analysis;

/// <summary>
/// What an operator is. For a vector current, with Q = p1 + p2 and Δ = m1² - m2²,
/// ⟨0|j^μ|p1 p2⟩ = [(p1 - p2)^μ - Δ Q^μ/s] F₁ + (Δ Q^μ/s) F₀, where F_l has the phase of the wave l.
/// </summary>
public enum CurrentComponent
{
    /// <summary>b·j, for the unit vector b that lies in the irrep.</summary>
    Space,

    /// <summary>j⁰.</summary>
    Time,

    /// <summary>A scalar density, with ⟨0|S|p1 p2⟩ = F₀.</summary>
    Scalar,
}

/// <summary>How much the form factor of one channel and wave adds to a level's matrix element.</summary>
internal readonly record struct CurrentWeight(ScatteringChannel Channel, int L, double Weight);

/// <summary>
/// The general Lellouch-Lüscher factor. With F = (A - i k^(2l+1))⁻¹ A f for a real f in each channel and wave, a level
/// with D v = 0 has
/// <code>L³ |⟨0|j|n⟩|² = (Σ weight f)² = (Σ c f (A v))²/(8π E* γ (-v·(dD/dE*) v)),</code>
/// where c is the boost of the current's kinematic factor, and the derivative is total (arXiv:1502.04314).
/// </summary>
internal static class CurrentWeights
{
    public static List<CurrentWeight> Of(
        QuantisationCondition condition, TMatrix amplitude, Root root, CurrentComponent component)
    {
        var (layout, modes) = (condition.Layout, new LevelSearch(condition, amplitude).Beside(root));
        var v = modes.Vector(root.Branch).ToArray();
        var matrix = condition.AmplitudePart(amplitude, modes.S);
        var energy = Math.Sqrt(modes.S);
        var gammaBeta = 2 * Math.PI / condition.BoxSize * Math.Sqrt(layout.Irrep.Frame.Squared) / energy;
        var gamma = Math.Sqrt(1 + gammaBeta * gammaBeta);
        var norm = Math.Sqrt(-16 * Math.PI * modes.S * gamma * modes.Eigenvalue(root.Branch).Slope);

        var (along, vector) = (layout.Irrep.IsLongitudinal, 2 / Math.Sqrt(3));
        double Kinematic(int l, TwoMesons mesons) => (l, component) switch
        {
            (1, CurrentComponent.Space) => vector * (along ? gamma : 1),
            (1, CurrentComponent.Time) when along => vector * gammaBeta,
            (0, CurrentComponent.Space) => gammaBeta * mesons.Splitting / energy,
            (0, CurrentComponent.Time) => gamma * mesons.Splitting / energy,
            (0, CurrentComponent.Scalar) => 1,
            _ => 0,
        };

        var weights =
            from block in layout.Channels
            from row in block.Rows.Zip(block.Box.Basis, (index, harmonic) => (Index: index, harmonic.L))
            let factor = Kinematic(row.L, amplitude.Mesons(block.Channel))
            where factor != 0
            let product = v.Select((entry, b) => matrix[row.Index * v.Length + b].Value * entry).Sum()
            select new CurrentWeight(block.Channel, row.L, factor * product / norm);
        return [.. weights];
    }
}
