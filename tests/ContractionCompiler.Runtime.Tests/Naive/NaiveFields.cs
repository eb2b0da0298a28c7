using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Tests.Naive;

/// <summary>Meson fields straight from their definition.</summary>
internal sealed class NaiveFields(IReadOnlyDictionary<string, IVectorSource> vectors) : IMesonFieldSource
{
    private readonly Lattice lattice = vectors.Values.First().Lattice;

    public int TimeExtent => lattice.T;

    public int Modes(string propagator) => vectors[propagator].Modes;

    public void Read(MesonField field, int time, Span<Complex> destination)
    {
        var entries = DiracMatrices.Entries(field.Gamma);
        var columns = Slices(field.V, VectorKind.V, time).Select(v =>
        {
            var turned = new Complex[v.Length];
            for (var site = 0; site < lattice.SliceSites; site++)
            {
                var wave = DiracMatrices.PlaneWave(lattice, field.Momentum, site);
                foreach (var (row, column, value) in entries)
                {
                    for (var colour = 0; colour < 3; colour++)
                    {
                        turned[12 * site + 3 * row + colour] = wave * value * v[12 * site + 3 * column + colour];
                    }
                }
            }

            return turned;
        }).ToList();

        Slices(field.W, VectorKind.W, time).SelectMany(_ => columns, Dot).ToArray().CopyTo(destination);
    }

    private static Complex Dot(Complex[] w, Complex[] v)
    {
        var sum = Complex.Zero;
        for (var n = 0; n < w.Length; n++)
        {
            sum += Complex.Conjugate(w[n]) * v[n];
        }

        return sum;
    }

    private IEnumerable<Complex[]> Slices(string propagator, VectorKind kind, int time) =>
        Enumerable.Range(0, Modes(propagator)).Select(mode =>
        {
            var slice = new Complex[12 * lattice.SliceSites];
            vectors[propagator].Read(kind, mode, time, 0, slice);
            return slice;
        });
}
