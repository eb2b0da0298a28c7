namespace ContractionCompiler.Propagators.Gauge;

/// <summary>S = β Σ [c0 (1 - Re tr plaquette/3) + c1 (1 - Re tr rectangle/3)], with c0 = 1 - 8 c1.</summary>
public enum GaugeAction
{
    /// <summary>c1 = -0.331.</summary>
    Iwasaki,

    /// <summary>c1 = 0.</summary>
    Wilson,
}

/// <summary>Everything that decides the configurations of a quenched ensemble.</summary>
/// <param name="Lattice">The extents, each at least 3.</param>
/// <param name="Beta">The coupling, 6/g².</param>
public sealed record EnsembleSettings(Lattice Lattice, double Beta)
{
    private const int MostSweeps = 1_000_000;

    /// <summary>The gauge action.</summary>
    public GaugeAction Action { get; init; } = GaugeAction.Iwasaki;

    /// <summary>Names the random numbers.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The sweeps from the free field to the first configuration.</summary>
    public int Thermalisation { get; init; } = 100;

    /// <summary>The sweeps from one configuration to the next.</summary>
    public int Separation { get; init; } = 10;

    /// <summary>A sweep is one heat-bath pass over all links, and then this many of over-relaxation.</summary>
    public int OverRelaxations { get; init; } = 3;

    /// <summary>Throws an <see cref="InputException"/> for a setting that cannot be used.</summary>
    public void Validate()
    {
        // On a shorter lattice a rectangle can pass through one link twice, and the action is not linear in it.
        Require.That(Geometry.Extents(Lattice).Min() >= 3, $"The heat bath needs extents of 3 or more, not {Lattice}.");
        Require.That(Geometry.IsPossible(Lattice), $"{Lattice} has more than {Geometry.MostSites} sites.");
        Require.Memory($"The heat bath on {Lattice}", 2 * GaugeField.Bytes(Lattice));
        Require.Between("Beta", Beta, 0.001, 10_000);
        Require.Between("The number of thermalisation sweeps", Thermalisation, 0, MostSweeps);
        Require.Between("The number of sweeps between configurations", Separation, 1, MostSweeps);
        Require.Between("The number of over-relaxations in a sweep", OverRelaxations, 0, 1000);
    }
}
