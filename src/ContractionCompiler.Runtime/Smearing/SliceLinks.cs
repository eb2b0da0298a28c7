using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>The spatial links of one time slice, and the neighbours of its sites.</summary>
internal sealed class SliceLinks
{
    public const int Axes = 3;

    // Links that were stored in single precision are well within this.
    private const double MostDistanceFromUnitary = 1e-4;

    private readonly LinkMatrix[] links;
    private readonly (int Ahead, int Behind)[] neighbours;

    private SliceLinks(LinkMatrix[] links, (int, int)[] neighbours) =>
        (this.links, this.neighbours) = (links, neighbours);

    public int Sites => links.Length / Axes;

    public ReadOnlySpan<Complex> Numbers => MemoryMarshal.Cast<LinkMatrix, Complex>(links);

    /// <summary>U_axis(site)</summary>
    public ref readonly LinkMatrix this[int site, int axis] => ref links[Axes * site + axis];

    public static long Bytes(Lattice lattice) =>
        (long)lattice.SliceSites * Axes * (Unsafe.SizeOf<LinkMatrix>() + 2 * sizeof(int));

    public static SliceLinks Read(ISpatialLinks source, int time)
    {
        var links = new LinkMatrix[Axes * source.Lattice.SliceSites];
        source.Read(time, MemoryMarshal.Cast<LinkMatrix, Complex>(links.AsSpan()));
        var bad = Array.FindIndex(links, link => !(link.DistanceFromUnitary() <= MostDistanceFromUnitary));
        return bad < 0
            ? new SliceLinks(links, Neighbours(source.Lattice))
            : throw new InputException(
                $"{source.Name}: the link along {"xyz"[bad % Axes]} at site {bad / Axes} of slice {time} "
                + "is not unitary.");
    }

    public int Ahead(int site, int axis) => neighbours[Axes * site + axis].Ahead;

    public int Behind(int site, int axis) => neighbours[Axes * site + axis].Behind;

    public SliceLinks Smeared(Stout stout, CancellationToken cancellation = default)
    {
        var smeared = this;
        for (var step = 0; step < stout.Steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            smeared = smeared.StoutStep(stout.Rho);
        }

        return smeared;
    }

    private static (int, int)[] Neighbours(Lattice lattice)
    {
        int[] extents = [lattice.X, lattice.Y, lattice.Z], strides = [1, lattice.X, lattice.X * lattice.Y];
        var neighbours = new (int, int)[Axes * lattice.SliceSites];
        for (var k = 0; k < neighbours.Length; k++)
        {
            var (site, axis) = Math.DivRem(k, Axes);
            var (extent, stride) = (extents[axis], strides[axis]);
            var x = site / stride % extent;
            neighbours[k] = (site + ((x + 1) % extent - x) * stride, site + ((x + extent - 1) % extent - x) * stride);
        }

        return neighbours;
    }

    // U → e^X U, where X is the traceless part of (Ω - Ω†)/2, and Ω = ρ × staples × U†.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SliceLinks StoutStep(double rho)
    {
        var smeared = new LinkMatrix[links.Length];
        for (var k = 0; k < links.Length; k++)
        {
            var loops = Staples(k / Axes, k % Axes) * links[k].Adjoint();
            var exponent = default(LinkMatrix).Plus(rho / 2, loops).Plus(-rho / 2, loops.Adjoint());
            smeared[k] = exponent.Plus(-exponent.Trace / LinkMatrix.Colours).Exponential() * links[k];
        }

        return new SliceLinks(smeared, neighbours);
    }

    // The four spatial paths of three links from a site to the next along an axis.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LinkMatrix Staples(int site, int axis)
    {
        LinkMatrix sum = default;
        for (var turn = 1; turn < Axes; turn++)
        {
            var side = (axis + turn) % Axes;
            var (above, below) = (Ahead(site, side), Behind(site, side));
            var upper = this[site, side] * this[above, axis] * this[Ahead(site, axis), side].Adjoint();
            var lower = this[below, side].Adjoint() * this[below, axis] * this[Ahead(below, axis), side];
            sum = sum.Plus(1, upper).Plus(1, lower);
        }

        return sum;
    }
}
