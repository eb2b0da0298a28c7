using System.Runtime.CompilerServices;
using static ContractionCompiler.Propagators.Gauge.Geometry;

namespace ContractionCompiler.Propagators.Gauge;

/// <summary>An SU(3) gauge field. U_μ(x) joins x to x+μ.</summary>
public sealed class GaugeField
{
    private readonly ColourMatrix[] links;

    /// <summary>The free field: every link is 1.</summary>
    public GaugeField(Lattice lattice)
    {
        Require.That(IsPossible(lattice), $"A lattice must have from 1 to {MostSites} sites, and {lattice} has not.");
        Require.Memory($"A gauge field on {lattice}", Bytes(lattice));
        Geometry = new Geometry(lattice);
        links = new ColourMatrix[Geometry.Sites * Dimensions];
        Array.Fill(links, ColourMatrix.Identity);
    }

    private GaugeField(GaugeField original) => (Geometry, links) = (original.Geometry, [.. original.links]);

    /// <summary>The lattice that the field lives on.</summary>
    public Lattice Lattice => Geometry.Lattice;

    internal Geometry Geometry { get; }

    internal ref ColourMatrix this[int site, int mu] => ref links[site * Dimensions + mu];

    /// <summary>The mean of Re tr/3 over all plaquettes.</summary>
    public double Plaquette()
    {
        var sum = 0.0;
        for (var site = 0; site < Geometry.Sites; site++)
        {
            foreach (var (mu, nu) in Planes)
            {
                sum += Along(site, [mu, nu, Opposite(mu), Opposite(nu)]).RealTrace;
            }
        }

        return sum / ColourMatrix.Colours / Planes.Length / Geometry.Sites;
    }

    /// <summary>The mean of Re tr/3 over all links.</summary>
    public double LinkTrace() => links.Average(link => link.RealTrace) / ColourMatrix.Colours;

    /// <summary>The SciDAC checksum that the field has in a double-precision ILDG file.</summary>
    public string Checksum() => Formats.IldgWriter.Checksum(this).ToString();

    internal static double Bytes(Lattice lattice) =>
        (double)lattice.Sites * (Dimensions * Unsafe.SizeOf<ColourMatrix>() + Directions * sizeof(int));

    /// <summary>Whether the time links of the last slice are all zero, as open boundaries are stored.</summary>
    internal bool IsOpenInTime() => Enumerable.Range(Geometry.Sites - Lattice.SliceSites, Lattice.SliceSites)
        .All(site => this[site, Time].SquaredNorm == 0);

    internal GaugeField Copy() => new(this);

    /// <summary>The ordered product of the links on a path, given by its steps and the site where it ends.</summary>
    [MethodImpl(Compile.AsKernel)]
    internal ColourMatrix Along(int end, ReadOnlySpan<int> steps)
    {
        var (last, site) = (steps[^1], Geometry.Neighbour(end, Opposite(steps[^1])));
        var product = last < Dimensions ? this[site, last] : this[end, Opposite(last)].Adjoint();
        for (var k = steps.Length - 2; k >= 0; k--)
        {
            var (step, previous) = (steps[k], Geometry.Neighbour(site, Opposite(steps[k])));
            product = step < Dimensions
                ? this[previous, step] * product
                : this[site, Opposite(step)].AdjointTimes(product);
            site = previous;
        }

        return product;
    }
}
