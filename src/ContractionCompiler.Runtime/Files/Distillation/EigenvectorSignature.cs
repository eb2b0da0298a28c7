using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Distillation;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// The overlap of each eigenvector with one fixed vector. A perambulator depends on the eigenvectors' order and
/// phases, and so does this; unlike a checksum, it survives rounding and a change of format.
/// </summary>
/// <param name="Lattice">The lattice.</param>
/// <param name="Overlaps">By slice and eigenvector.</param>
internal sealed record EigenvectorSignature(Lattice Lattice, Complex[] Overlaps)
{
    private const double Tolerance = 1e-5;

    private static readonly ConditionalWeakTable<IEigenvectors, EigenvectorSignature> Known = [];

    private int Count => Overlaps.Length / Lattice.T;

    public static EigenvectorSignature Of(IEigenvectors eigenvectors) => Known.GetValue(eigenvectors, Measure);

    /// <summary>Phases with no pattern that a lattice could share: exp(2πi 40503 k² / 65521).</summary>
    public static Complex[] Probe(int length) =>
    [
        .. Enumerable.Range(0, length)
            .Select(k => Complex.FromPolarCoordinates(1, Math.Tau * ((long)k * k % 65521 * 40503 % 65521) / 65521)),
    ];

    /// <summary>a† b</summary>
    public static Complex Dot(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        var sum = Complex.Zero;
        for (var k = 0; k < a.Length; k++)
        {
            sum += Complex.Conjugate(a[k]) * b[k];
        }

        return sum;
    }

    /// <summary>The first slice and vector at which this differs from another, as far as both go.</summary>
    public (int Time, int Vector)? FirstDifference(EigenvectorSignature other)
    {
        for (var time = 0; time < Lattice.T; time++)
        {
            for (var vector = 0; vector < Math.Min(Count, other.Count); vector++)
            {
                var difference = Overlaps[time * Count + vector] - other.Overlaps[time * other.Count + vector];
                if (difference.Magnitude > Tolerance)
                {
                    return (time, vector);
                }
            }
        }

        return null;
    }

    private static EigenvectorSignature Measure(IEigenvectors eigenvectors)
    {
        var probe = Probe(StoredEigenvectors.Colours * eigenvectors.Lattice.SliceSites);
        var (vector, overlaps) = (new Complex[probe.Length], new Complex[eigenvectors.Lattice.T * eigenvectors.Count]);
        for (var k = 0; k < overlaps.Length; k++)
        {
            eigenvectors.Read(k / eigenvectors.Count, k % eigenvectors.Count, vector);
            overlaps[k] = Dot(probe, vector);
        }

        return new EigenvectorSignature(eigenvectors.Lattice, overlaps);
    }
}
