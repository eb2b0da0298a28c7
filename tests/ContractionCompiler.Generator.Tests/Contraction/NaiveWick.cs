using System.Numerics;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Generator.Tests.Contraction;

/// <summary>
/// Random vectors, and correlators from them by Wick's theorem in position space: every permutation of the quarks,
/// with whole propagators S(x, y), no meson fields and nothing merged. To keep S small, each slice of W lives on a few
/// random pairs of site and colour.
/// </summary>
internal sealed class NaiveWick
{
    private readonly Lattice lattice;
    private readonly (int Site, int Colour)[][] support;
    private readonly Dictionary<string, MemoryVectors> vectors = [];
    private readonly Dictionary<(string, int, int), Matrix<Complex>> propagators = [];
    private readonly Dictionary<(NaiveBilinear, int, int), Matrix<Complex>> steps = [];

    public NaiveWick(Lattice lattice, int points, IEnumerable<string> names, Random random)
    {
        this.lattice = lattice;
        support = [.. Enumerable.Range(0, lattice.T).Select(_ =>
            Enumerable.Range(0, 3 * lattice.SliceSites)
                .SelectCombination(points, random)
                .Select(k => Math.DivRem(k, 3))
                .ToArray())];
        foreach (var name in names)
        {
            vectors[name] = RandomVectors(name, random);
        }
    }

    public Dictionary<string, IVectorSource> Vectors =>
        vectors.ToDictionary(each => each.Key, each => (IVectorSource)each.Value);

    /// <summary>(1/T) Σ_t0 ⟨sink(t0 + t) source(t0)†⟩, and the sum of the sizes of its terms.</summary>
    public (Complex Value, double Scale) Correlator(NaiveOperator sink, NaiveOperator source, int t, bool averaged)
    {
        var pairs = averaged
            ? NaiveOperator.Rotations.Select(r => (sink.Rotate(r), source.Rotate(r).Adjoint())).ToList()
            : [(sink, source.Adjoint())];
        var terms = (
            from pair in pairs
            from left in pair.Item1.Terms
            from right in pair.Item2.Terms
            from t0 in Enumerable.Range(0, lattice.T)
            from contraction in Contractions([.. At(left, t0 + t), .. At(right, t0)])
            select left.Coefficient * right.Coefficient * contraction / (lattice.T * pairs.Count)).ToList();
        steps.Clear();
        return (terms.Aggregate(Complex.Zero, Complex.Add), terms.Sum(term => term.Magnitude));
    }

    private static IEnumerable<int[]> Permutations(int[] start, int size, Func<int, int, bool> allows) =>
        start.Length == size
            ? [start]
            : Enumerable.Range(0, size)
                .Where(next => !start.Contains(next) && allows(start.Length, next))
                .SelectMany(next => Permutations([.. start, next], size, allows));

    private IEnumerable<(NaiveBilinear, int)> At(NaiveTerm term, int time) =>
        term.Factors.Select(factor => (factor, Euclid.Modulus(time + factor.Shift, lattice.T)));

    // ⟨Π_k q̄_k A_k q_k⟩ = Σ_σ sign(σ) Π_k (-A_k S(k, σk)), with all the indices summed.
    private IEnumerable<Complex> Contractions((NaiveBilinear Bilinear, int Time)[] factors) =>
        from order in Permutations(
            [], factors.Length, (k, next) => factors[k].Bilinear.Quark == factors[next].Bilinear.Antiquark)
        let swaps = order.Select((next, k) => order.Take(k).Count(earlier => earlier > next)).Sum()
        select Math.Pow(-1, swaps + factors.Length) * SumOverIndices(factors, order);

    private Complex SumOverIndices((NaiveBilinear Bilinear, int Time)[] factors, int[] order)
    {
        var (total, left) = (Complex.One, Enumerable.Range(0, order.Length).ToList());
        while (left is [var first, ..])
        {
            Matrix<Complex>? product = null;
            for (var k = first; left.Remove(k); k = order[k])
            {
                var step = Step(factors[k].Bilinear, factors[k].Time, factors[order[k]].Time);
                product = product is null ? step : product * step;
            }

            total *= product!.Trace();
        }

        return total;
    }

    // L^(-3/2) e^(-ip·x) Γ S(x, y), with x on one slice and y on another.
    private Matrix<Complex> Step(NaiveBilinear bilinear, int time, int next)
    {
        if (!steps.TryGetValue((bilinear, time, next), out var step))
        {
            var phases = support[time].Select(point => DiracMatrices.PlaneWave(lattice, bilinear.Momentum, point.Site));
            var vertex = Matrix<Complex>.Build.DenseOfDiagonalArray([.. phases]).KroneckerProduct(bilinear.Spin);
            steps[(bilinear, time, next)] = step = vertex * Propagator(bilinear.Quark.Propagator, time, next);
        }

        return step;
    }

    private Matrix<Complex> Propagator(string name, int to, int from)
    {
        Matrix<Complex> Columns(VectorKind kind, int time) => Matrix<Complex>.Build.Dense(
            4 * support[time].Length,
            vectors[name].Modes,
            (row, mode) => vectors[name].Slice(kind, mode, time)[Index(time, row)]);
        return propagators.TryGetValue((name, to, from), out var known)
            ? known
            : propagators[(name, to, from)] =
                Columns(VectorKind.V, to) * Columns(VectorKind.W, from).ConjugateTranspose();
    }

    private int Index(int time, int row) =>
        12 * support[time][row / 4].Site + 3 * (row % 4) + support[time][row / 4].Colour;

    private MemoryVectors RandomVectors(string name, Random random)
    {
        Complex Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        var made = new MemoryVectors(name, lattice, modes: random.Next(2, 6));
        for (var n = 0; n < made.Modes * lattice.T; n++)
        {
            var (mode, time) = Math.DivRem(n, lattice.T);
            var v = made.Slice(VectorKind.V, mode, time);
            for (var k = 0; k < v.Length; k++)
            {
                v[k] = Draw();
            }

            for (var row = 0; row < 4 * support[time].Length; row++)
            {
                made.Slice(VectorKind.W, mode, time)[Index(time, row)] = Draw();
            }
        }

        return made;
    }
}
