using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Smearing;
using static System.FormattableString;
using static ContractionCompiler.Runtime.Files.StoredEigenvectors;

namespace ContractionCompiler.Runtime.Files;

/// <summary>What eigenvectors must satisfy if they were read with the right sizes and orders.</summary>
internal static class EigenvectorCheck
{
    private const double Tolerance = 1e-4;

    // The overlap of neighbouring sites is 0.4 or more for low modes, and 0 for vectors that know nothing of the links.
    private const double LeastSmoothness = 0.1;
    private const int SampledSlices = 4;
    private const int SampledVectors = 4;

    /// <summary>Tests V†V r = r for one r on each slice, at 1/N of the cost of V†V. Gives the largest error.</summary>
    public static double RequireOrthonormal(IEigenvectors eigenvectors, CancellationToken cancellation)
    {
        var probe = EigenvectorSignature.Probe(eigenvectors.Count);
        var vector = new Complex[Colours * eigenvectors.Lattice.SliceSites];
        var worst = 0.0;
        for (var time = 0; time < eigenvectors.Lattice.T; time++)
        {
            cancellation.ThrowIfCancellationRequested();
            var sum = Combine(eigenvectors, time, probe);
            for (var n = 0; n < probe.Length; n++)
            {
                eigenvectors.Read(time, n, vector);
                var error = (EigenvectorSignature.Dot(vector, sum) - probe[n]).Magnitude;
                worst = error <= Tolerance ? Math.Max(worst, error) : throw InputException.In(
                    eigenvectors.Name,
                    Invariant($"Its vectors are not orthonormal: vector {n} of slice {time} is off by {error:G3}. ")
                    + "The file is damaged, or has other sizes or another order of indices than its format should.");
            }
        }

        return worst;
    }

    /// <summary>Low modes vary slowly along the links. With other links, or shuffled sites, they do not.</summary>
    public static void RequireSmooth(IEigenvectors eigenvectors, ISpatialLinks links, Action<string>? warn)
    {
        var (x, y, z, _) = links.Lattice;
        var asRead = Smoothness(eigenvectors, links, site => site);
        var swapped = x == z
            ? Smoothness(eigenvectors, links, site => site / (x * y) + x * (site / x % y + y * (site % x)))
            : asRead;
        if (swapped > asRead + LeastSmoothness)
        {
            throw InputException.In(eigenvectors.Name, $"Its sites are in the wrong order for {links.Name}: "
                + Invariant($"the vectors are smoother with x and z exchanged ({swapped:F2} against {asRead:F2})."));
        }

        if (asRead < LeastSmoothness)
        {
            warn?.Invoke($"{eigenvectors.Name}: These are not low modes of the Laplacian on {links.Name}. They may "
                + "belong to another configuration, or have another order of sites.");
        }
    }

    private static Complex[] Combine(IEigenvectors eigenvectors, int time, Complex[] weights)
    {
        var sum = new Complex[Colours * eigenvectors.Lattice.SliceSites];
        using var rented = new Rented<Complex>(sum.Length);
        var vector = rented.Span;
        for (var n = 0; n < weights.Length; n++)
        {
            eigenvectors.Read(time, n, vector);
            for (var k = 0; k < sum.Length; k++)
            {
                sum[k] += weights[n] * vector[k];
            }
        }

        return sum;
    }

    // The mean of Re Σx v(x)† U_k(x) v(x+k), which is 1 + v†∇²v/6.
    private static double Smoothness(IEigenvectors eigenvectors, ISpatialLinks links, Func<int, int> placeOf)
    {
        var lattice = links.Lattice;
        var (slices, vectors) = (Math.Min(SampledSlices, lattice.T), Math.Min(SampledVectors, eigenvectors.Count));
        var slice = new Complex[ISpatialLinks.Components * lattice.SliceSites];
        var vector = new Complex[Colours * lattice.SliceSites];
        var sum = 0.0;
        for (var k = 0; k < slices; k++)
        {
            var time = k * lattice.T / slices;
            links.Read(time, slice);
            for (var n = 0; n < vectors; n++)
            {
                eigenvectors.Read(time, n, vector);
                sum += MeanHop(lattice, slice, vector, placeOf);
            }
        }

        return sum / (slices * vectors);
    }

    private static double MeanHop(Lattice lattice, Complex[] links, Complex[] vector, Func<int, int> placeOf)
    {
        (int Stride, int Extent)[] axes = [(1, lattice.X), (lattice.X, lattice.Y), (lattice.X * lattice.Y, lattice.Z)];
        var sum = Complex.Zero;
        for (var link = 0; link < axes.Length * lattice.SliceSites; link++)
        {
            var (site, axis) = Math.DivRem(link, axes.Length);
            var (stride, extent) = axes[axis];
            var next = site / stride % extent == extent - 1 ? site - (extent - 1) * stride : site + stride;
            var (here, there) = (Colours * placeOf(site), Colours * placeOf(next));
            for (var k = 0; k < Colours * Colours; k++)
            {
                sum += Complex.Conjugate(vector[here + k / Colours])
                    * links[Colours * Colours * link + k] * vector[there + k % Colours];
            }
        }

        return sum.Real / axes.Length;
    }
}
