using System.Numerics;
using ContractionCompiler.Generator.Tests.Contraction;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Tests;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Generator.Tests.Smearing;

/// <summary>
/// Synthetic links and propagators, and correlators on them by Wick's theorem: every step is a dense matrix in position
/// space, distillation too, every site is summed over, and every permutation of the quarks is taken.
/// </summary>
internal sealed class NaiveConfiguration : IDisposable
{
    private const int Rank = NaivePropagator.Rank;

    private readonly NaiveLinks links;
    private readonly NaiveEigenvectors space;
    private readonly Dictionary<string, NaivePropagator> propagators;
    private readonly Dictionary<(QuarkStep, int), Matrix<Complex>> steps = [];
    private readonly Dictionary<(Matrix<Complex>, QuarkStep), Matrix<Complex>> moved = [];

    private NaiveConfiguration(NaiveLinks links, int eigenvectors, Func<string, int, Matrix<Complex>> w)
    {
        (this.links, space) = (links, new NaiveEigenvectors(links, eigenvectors));
        propagators = ((string[])["light", "heavy"]).ToDictionary(name => name, name =>
            new NaivePropagator([.. Enumerable.Range(0, Lattice.T).Select(time => w(name, time))], space));
    }

    public Lattice Lattice => links.Lattice;

    public static NaiveConfiguration Random(Lattice lattice, Random random) => new(
        NaiveLinks.Random(lattice, random),
        eigenvectors: random.Next(2, 6),
        (_, _) => CreateMatrix.Dense(3 * lattice.SliceSites, 4 * Rank, (_, _) =>
            new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5)));

    /// <summary>The same in a random gauge. The eigenvectors are found anew, so their phases are unrelated.</summary>
    public NaiveConfiguration Transformed(Random random)
    {
        var g = Enumerable.Range(0, (int)Lattice.Sites).Select(_ => NaiveLinks.Su3(random))
            .Chunk(Lattice.SliceSites).ToArray();
        return new(links.Transformed((time, site) => g[time][site]), space.Count, (name, time) =>
            g[time].Aggregate((a, b) => a.DiagonalStack(b)) * propagators[name].Slice(VectorKind.W, time));
    }

    /// <summary>Makes the contraction do without γ5-hermiticity, as a twisted mass would.</summary>
    public void HideHermiticity() => propagators.Values.ToList().ForEach(each => each.IsGamma5Hermitian = false);

    /// <summary>What a program asks for, and no more.</summary>
    public ContractionInput InputOf(ContractionProgram program) => new()
    {
        Links = program.NeedsLinks ? links : null,
        Eigenvectors = program.NeedsEigenvectors ? space : null,
        Vectors = program.Propagators.ToDictionary(name => name, IVectorSource (name) => propagators[name]),
        Distilled = program.DistilledPropagators.ToDictionary(key => key, IDistilledQuark (key) => propagators[key]),
    };

    /// <summary>The mean over t0 of ⟨sink(t0 + t) source(t0)†⟩, and the sum of the sizes of its terms.</summary>
    public (Complex Value, double Scale) Correlator(NaiveProduct[] sink, NaiveProduct[] source, int t, bool averaged)
    {
        var rotations = averaged ? NaiveOperator.Rotations : [CreateMatrix.DenseIdentity<double>(3)];
        var terms = (
            from rotation in rotations
            from left in sink.Select(product => product.Rotate(rotation))
            from right in source.Select(product => product.Rotate(rotation).Adjoint())
            from t0 in Enumerable.Range(0, Lattice.T)
            from contraction in Contractions([.. At(left, t0 + t), .. At(right, t0)])
            select left.Coefficient * right.Coefficient * contraction / (Lattice.T * rotations.Length)).ToList();
        return (terms.Aggregate(Complex.Zero, Complex.Add), terms.Sum(term => term.Magnitude));
    }

    public void Dispose() => space.Dispose();

    // Each permutation that joins quarks to antiquarks of their flavour gives minus a trace for each of its cycles.
    private static IEnumerable<Complex> Contractions((NaiveBilinear Vertex, Matrix<Complex> Sum)[] factors)
    {
        IEnumerable<int[]> orders = [[]];
        foreach (var (vertex, _) in factors)
        {
            orders =
                from start in orders
                from next in Enumerable.Range(0, factors.Length).Except(start)
                where factors[next].Vertex.Antiquark == vertex.Quark
                select (int[])[.. start, next];
        }

        foreach (var order in orders)
        {
            var (total, left) = (Complex.One, Enumerable.Range(0, order.Length).ToList());
            while (left is [var first, ..])
            {
                var product = CreateMatrix.DenseIdentity<Complex>(Rank);
                for (var k = first; left.Remove(k); k = order[k])
                {
                    product *= factors[k].Sum;
                }

                total *= -product.Trace();
            }

            yield return total;
        }
    }

    private IEnumerable<(NaiveBilinear, Matrix<Complex>)> At(NaiveProduct product, int time) => product.Factors
        .Select(meson => (meson.Vertex, SiteSum(meson, Euclid.Modulus(time + meson.Vertex.Shift, Lattice.T))));

    // L^(-3/2) Σx e^(-ip·x) (a w_i)(x)† Γ (b v_j)(x)
    private Matrix<Complex> SiteSum(NaiveMeson meson, int time)
    {
        var (antiquark, spin, quark, momentum, _) = meson.Vertex;
        var w = Apply(meson.Barred, propagators[antiquark.Propagator].Slice(VectorKind.W, time), time);
        var v = Apply(meson.Unbarred, propagators[quark.Propagator].Slice(VectorKind.V, time), time);
        var waves = Enumerable.Range(0, v.RowCount).Select(row => DiracMatrices.PlaneWave(Lattice, momentum, row / 3));
        var open = w.ConjugateTranspose() * (CreateMatrix.DiagonalOfDiagonalArray<Complex>([.. waves]) * v);
        return CreateMatrix.Dense(Rank, Rank, (i, j) =>
            open.SubMatrix(4 * i, 4, 4 * j, 4).PointwiseMultiply(spin).RowSums().Sum());
    }

    private Matrix<Complex> Apply(NaivePath[] field, Matrix<Complex> quark, int time) => field
        .Select(path => path.Weight * path.Steps.Aggregate(quark, (before, step) => Apply(step, before, time)))
        .Aggregate((a, b) => a + b);

    private Matrix<Complex> Apply(QuarkStep step, Matrix<Complex> quark, int time)
    {
        if (!steps.TryGetValue((step, time), out var matrix))
        {
            steps[(step, time)] = matrix = step is Projection ? space.Projector(time) : links.Of(step, time);
        }

        return moved.TryGetValue((quark, step), out var known) ? known : moved[(quark, step)] = matrix * quark;
    }
}
