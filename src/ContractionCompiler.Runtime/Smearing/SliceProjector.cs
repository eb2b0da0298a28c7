using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Distillation;
using static ContractionCompiler.Runtime.Smearing.LinkMatrix;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>
/// V V† on one slice. Three eigenvectors are the columns of a matrix at each site, which acts as a link does.
/// </summary>
internal sealed class SliceProjector
{
    private readonly LinkMatrix[][] triples;

    public SliceProjector(IEigenvectors eigenvectors, int time)
    {
        var sites = eigenvectors.Lattice.SliceSites;
        triples = [.. Enumerable.Range(0, Triples(eigenvectors.Count)).Select(_ => new LinkMatrix[sites])];
        var vector = new Complex[Colours * sites];
        for (var n = 0; n < eigenvectors.Count; n++)
        {
            eigenvectors.Read(time, n, vector);
            for (var k = 0; k < vector.Length; k++)
            {
                triples[n / Colours][k / Colours][k % Colours * Colours + n % Colours] = vector[k];
            }
        }
    }

    public static long Bytes(Lattice lattice, int eigenvectors) =>
        (long)Triples(eigenvectors) * lattice.SliceSites * Unsafe.SizeOf<LinkMatrix>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(ReadOnlySpan<ColourLanes> quark, Span<ColourLanes> result)
    {
        result.Clear();
        foreach (var triple in triples)
        {
            ColourLanes overlaps = default;
            for (var site = 0; site < triple.Length; site++)
            {
                overlaps.AddAdjoint(triple[site], quark[site]);
            }

            for (var site = 0; site < triple.Length; site++)
            {
                result[site].Add(triple[site], overlaps);
            }
        }
    }

    private static int Triples(int eigenvectors) => (eigenvectors + Colours - 1) / Colours;
}
