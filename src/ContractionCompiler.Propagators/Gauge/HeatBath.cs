namespace ContractionCompiler.Propagators.Gauge;

/// <summary>Cabibbo and Marinari's heat bath in three SU(2) subgroups, with over-relaxation.</summary>
internal sealed class HeatBath(EnsembleSettings settings)
{
    // No loop of the action joins time slices that are this far apart, so they can be updated at once.
    private const int Reach = 3;

    private static readonly (int I, int J)[] Subgroups = [(0, 1), (1, 2), (0, 2)];

    private readonly Staples staples = new(settings.Action);

    private readonly int[][] independentSlices =
    [
        .. Enumerable.Range(0, settings.Lattice.T)
            .GroupBy(t => t < settings.Lattice.T / Reach * Reach ? t % Reach : t)
            .Select(slices => slices.ToArray()),
    ];

    public void Sweep(GaugeField field, long sweep, WorkOptions options)
    {
        Pass(options, t => Update(field, t, new RandomStream(RandomUse.HeatBath, settings.Seed, sweep, t)));
        for (var pass = 0; pass < settings.OverRelaxations; pass++)
        {
            OverRelax(field, options);
        }
    }

    /// <summary>Reflects each link about the minimum of its action, which leaves the action as it was.</summary>
    public void OverRelax(GaugeField field, WorkOptions options) => Pass(options, t => Update(field, t, random: null));

    private void Pass(WorkOptions options, Action<int> updateSlice)
    {
        foreach (var slices in independentSlices)
        {
            options.ForEach(slices.Length, k => updateSlice(slices[k]));
        }
    }

    private void Update(GaugeField field, int t, RandomStream? random)
    {
        var sliceSites = field.Lattice.SliceSites;
        for (var site = t * sliceSites; site < (t + 1) * sliceSites; site++)
        {
            for (var mu = 0; mu < Geometry.Dimensions; mu++)
            {
                Update(ref field[site, mu], staples.Around(field, site, mu), random);
            }
        }
    }

    private void Update(ref ColourMatrix link, in ColourMatrix staple, RandomStream? random)
    {
        var loops = link * staple;
        foreach (var (i, j) in Subgroups)
        {
            var (v, k) = Su2.Nearest(loops, i, j);
            var rotation = (random is null ? v : Su2.Draw(settings.Beta * k / ColourMatrix.Colours, random)) * v;
            rotation.Rotate(ref link, i, j);
            rotation.Rotate(ref loops, i, j);
        }

        if (random is not null)
        {
            link = link.Reunitarised();
        }
    }
}
