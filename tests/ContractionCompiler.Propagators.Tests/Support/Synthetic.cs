using System.Numerics;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>Synthetic gauge fields and vectors.</summary>
internal static class Synthetic
{
    /// <summary>Links scattered about 1. A roughness of 0.3 gives a plaquette near 0.5.</summary>
    public static GaugeField Gauge(Lattice lattice, double roughness = 0.3, int seed = 1)
    {
        var random = new Random(seed);
        return Build(lattice, (_, _) => Su3(random, roughness));
    }

    /// <summary>Unit flux through the xy and zt planes, for colours of charge 1, -1 and 0: the index is ±2.</summary>
    public static GaugeField Instantons(int extent)
    {
        var (random, lattice) = (new Random(1), new Lattice(extent, extent, extent, extent));
        var geometry = new Geometry(lattice);
        return Build(lattice, (site, mu) =>
        {
            var (along, across) = (geometry.Coordinate(site, mu), geometry.Coordinate(site, mu ^ 1));
            var turns = mu % 2 == 1 ? across : along == extent - 1 ? -extent * across : 0;
            var phase = Complex.FromPolarCoordinates(1, Math.Tau * turns / (extent * extent));
            return Su3(random, 0.1) * new ColourMatrix(new(phase, 0, 0), new(0, 1 / phase, 0), new(0, 0, 1));
        });
    }

    /// <summary>g(x) U_μ(x) g(x+μ)† for a random g.</summary>
    public static GaugeField Transformed(GaugeField field)
    {
        var random = new Random(2);
        ColourMatrix[] g = [.. Enumerable.Range(0, field.Geometry.Sites).Select(_ => Su3(random, 10))];
        return Build(
            field.Lattice, (site, mu) => g[site] * field[site, mu] * g[field.Geometry.Neighbour(site, mu)].Adjoint());
    }

    public static Complex[][] Vectors(Lattice lattice, int count)
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, (int)lattice.Sites * 12)
            .Select(_ => Number(random)).ToArray())];
    }

    public static ColourMatrix Su3(Random random, double roughness)
    {
        return (ColourMatrix.Identity + roughness * new ColourMatrix(Row(), Row(), Row())).Reunitarised();

        ColourRow Row() => new(Number(random), Number(random), Number(random));
    }

    private static Complex Number(Random random) => new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);

    private static GaugeField Build(Lattice lattice, Func<int, int, ColourMatrix> link)
    {
        var field = new GaugeField(lattice);
        for (var k = 0; k < lattice.Sites * 4; k++)
        {
            field[k / 4, k % 4] = link(k / 4, k % 4);
        }

        return field;
    }
}
