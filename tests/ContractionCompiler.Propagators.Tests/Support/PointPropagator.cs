using System.Numerics;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>S(x, 0), from the low modes and the first twelve sources of fully diluted all-to-all vectors.</summary>
internal sealed class PointPropagator
{
    private readonly Lattice lattice;
    private readonly Matrix<Complex> columns;

    public PointPropagator(GaugeField gauge, PropagatorSettings settings)
    {
        lattice = gauge.Lattice;
        FirstSources? sink = null;
        settings = settings with { TimeBlock = 1, SpaceInterlace = lattice.X };
        Assert.Throws<OperationCanceledException>(
            () => AllToAll.Write(gauge, settings, recipe => sink = new FirstSources(recipe), Kernels.OneThread));

        var (vectors, count) = (sink!.Vectors, settings.LowModes + 12);
        var wAtOrigin = vectors.Columns(VectorKind.W, count).SubMatrix(0, 12, 0, count);
        columns = vectors.Columns(VectorKind.V, count).ConjugateTransposeAndMultiply(wAtOrigin);
        Eigenvalues = vectors.Recipe.Eigenvalues;
    }

    public IReadOnlyList<double> Eigenvalues { get; }

    public IEnumerable<double> Pion => Correlator([Textbook.Gamma5]);

    public IEnumerable<double> Rho => Correlator(Textbook.Gamma[..3]);

    // Σx tr[Γ S Γ† γ5 S† γ5], averaged over the Γ.
    private IEnumerable<double> Correlator(Matrix<Complex>[] gammas)
    {
        var gamma5 = Textbook.Gamma5.KroneckerProduct(Textbook.One(3));
        var vertices = gammas.Select(gamma => gamma.KroneckerProduct(Textbook.One(3))).ToList();
        return Enumerable.Range(0, (int)lattice.Sites)
            .Select(site => columns.SubMatrix(12 * site, 12, 0, 12))
            .Select(s => vertices.Average(
                g => (g * s * g.ConjugateTranspose() * gamma5 * s.ConjugateTranspose() * gamma5).Trace().Real))
            .Chunk(lattice.SliceSites)
            .Select(slice => slice.Sum());
    }

    private sealed class FirstSources(VectorRecipe recipe) : IVectorSink
    {
        public CompactMemoryVectors Vectors { get; } = new("point", recipe);

        public void WriteLowMode(int index, ReadOnlySpan<Complex> u) => Vectors.Sink.WriteLowMode(index, u);

        public void WriteNoise(int hit, ReadOnlySpan<Complex> eta) => Vectors.Sink.WriteNoise(hit, eta);

        public void WriteSolution(int index, ReadOnlySpan<Complex> v)
        {
            Vectors.Sink.WriteSolution(index, v);
            if (index == 11)
            {
                throw new OperationCanceledException();
            }
        }

        public void Commit() => Vectors.Sink.Commit();

        public void Dispose() => Vectors.Sink.Dispose();
    }
}
