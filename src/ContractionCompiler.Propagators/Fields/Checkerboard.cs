using System.Numerics;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>The order in which quark fields hold their sites: the even ones first, if every extent is even.</summary>
internal sealed class Checkerboard
{
    private readonly int[] latticeSites;
    private readonly int[] places;
    private readonly int[] neighbours;

    public Checkerboard(Geometry geometry, WorkOptions options)
    {
        var sites = geometry.Sites;
        HasParity = Geometry.Extents(geometry.Lattice).All(int.IsEvenInteger);
        All = new SiteRange(0, sites, options);
        Even = new SiteRange(0, sites / 2, options);
        Odd = new SiteRange(sites / 2, sites / 2, options);
        latticeSites = [.. Enumerable.Range(0, sites).OrderBy(site => HasParity ? geometry.Parity(site) : 0)];

        places = new int[sites];
        for (var site = 0; site < sites; site++)
        {
            places[latticeSites[site]] = site;
        }

        neighbours = new int[sites * Geometry.Directions];
        for (var k = 0; k < neighbours.Length; k++)
        {
            var (site, direction) = Math.DivRem(k, Geometry.Directions);
            neighbours[k] = places[geometry.Neighbour(latticeSites[site], direction)];
        }
    }

    /// <summary>Whether every hop joins <see cref="Even"/> to <see cref="Odd"/>. If not, those mean nothing.</summary>
    public bool HasParity { get; }

    public SiteRange All { get; }

    public SiteRange Even { get; }

    public SiteRange Odd { get; }

    /// <summary>The usual number of a site: x + X (y + Y (z + Z t)).</summary>
    public int LatticeSite(int site) => latticeSites[site];

    /// <summary>Where fields hold consecutive sites of the usual order.</summary>
    public ReadOnlySpan<int> Places(int firstLatticeSite, int count) => places.AsSpan(firstLatticeSite, count);

    public ReadOnlySpan<int> Neighbours(int site) => neighbours.AsSpan(site * Geometry.Directions, Geometry.Directions);

    /// <summary>Copies one lane of a field to a vector in the usual order of sites.</summary>
    public void Extract<T>(Field<T> field, int lane, Complex[] vector)
        where T : unmanaged, ILanes<T> => All.ForEach(chunk =>
    {
        for (var site = chunk.First; site < chunk.End; site++)
        {
            var from = field[site].AsSpan();
            var to = vector.AsSpan(latticeSites[site] * Spinor.Components, Spinor.Components);
            for (var component = 0; component < to.Length; component++)
            {
                to[component] = from[component][lane];
            }
        }
    });
}
