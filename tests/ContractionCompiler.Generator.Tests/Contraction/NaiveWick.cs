using System.Numerics;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Generator.Tests.Contraction;

/// <summary>
/// Random vectors, and correlators from them by Wick's theorem in position space: every permutation of the quarks,
/// with whole propagators S(x, y), no meson fields and nothing merged. To keep S small, each slice of W lives on a few
/// random pairs of site and colour. A few exact modes come first, and then noise that is diluted in time at random.
/// </summary>
internal sealed class NaiveWick
{
    private const int AllHits = -1;
    private const int ModesOfAHit = 3;

    private readonly Lattice lattice;
    private readonly (int Site, int Colour)[][] support;
    private readonly Dictionary<string, MemoryVectors> vectors = [];
    private readonly Dictionary<(string, int, int, int), Matrix<Complex>> propagators = [];
    private readonly Dictionary<(NaiveBilinear, int, int, int), Matrix<Complex>> steps = [];
    private readonly int hits;

    public NaiveWick(Lattice lattice, int points, IEnumerable<string> names, Random random, int hits = 1)
    {
        (this.lattice, this.hits) = (lattice, hits);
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

    /// <summary>The slices t0; by default all.</summary>
    public IReadOnlyList<int> Sources { get => field ?? [.. Enumerable.Range(0, lattice.T)]; init; }

    /// <summary>Whether the lines of one propagator take different hits, averaged over all the ways to do so.</summary>
    public bool SeparateNoises { get; init; }

    public Dictionary<string, IVectorSource> Vectors =>
        vectors.ToDictionary(each => each.Key, each => (IVectorSource)each.Value);

    /// <summary>The mean over t0 of ⟨sink(t0 + t) source(t0)†⟩, and the sum of the sizes of its terms.</summary>
    public (Complex Value, double Scale) Correlator(NaiveOperator sink, NaiveOperator source, int t, bool averaged)
    {
        var pairs = averaged
            ? NaiveOperator.Rotations.Select(r => (sink.Rotate(r), source.Rotate(r).Adjoint())).ToList()
            : [(sink, source.Adjoint())];
        var terms = (
            from pair in pairs
            from left in pair.Item1.Terms
            from right in pair.Item2.Terms
            from t0 in Sources
            from contraction in Contractions([.. At(left, t0 + t), .. At(right, t0)])
            select left.Coefficient * right.Coefficient * contraction / (Sources.Count * pairs.Count)).ToList();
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
        let choices = Hits([], [.. factors.Select(factor => factor.Bilinear.Quark.Propagator)]).ToList()
        from choice in choices
        select Math.Pow(-1, swaps + factors.Length) * SumOverIndices(factors, order, choice) / choices.Count;

    // The hit that each line takes, or AllHits.
    private IEnumerable<int[]> Hits(int[] start, string[] lines) =>
        !SeparateNoises ? [Array.ConvertAll(lines, _ => AllHits)]
        : start.Length == lines.Length ? [start]
        : Enumerable.Range(0, hits)
            .Except(start.Where((_, k) => lines[k] == lines[start.Length]))
            .SelectMany(next => Hits([.. start, next], lines));

    private Complex SumOverIndices((NaiveBilinear Bilinear, int Time)[] factors, int[] order, int[] choice)
    {
        var (total, left) = (Complex.One, Enumerable.Range(0, order.Length).ToList());
        while (left is [var first, ..])
        {
            Matrix<Complex>? product = null;
            for (var k = first; left.Remove(k); k = order[k])
            {
                var step = Step(factors[k].Bilinear, factors[k].Time, factors[order[k]].Time, choice[k]);
                product = product is null ? step : product * step;
            }

            total *= product!.Trace();
        }

        return total;
    }

    // L^(-3/2) e^(-ip·x) Γ S(x, y), with x on one slice and y on another.
    private Matrix<Complex> Step(NaiveBilinear bilinear, int time, int next, int hit)
    {
        if (!steps.TryGetValue((bilinear, time, next, hit), out var step))
        {
            var phases = support[time].Select(point => DiracMatrices.PlaneWave(lattice, bilinear.Momentum, point.Site));
            var vertex = Matrix<Complex>.Build.DenseOfDiagonalArray([.. phases]).KroneckerProduct(bilinear.Spin);
            steps[(bilinear, time, next, hit)] = step = vertex * Propagator(bilinear.Quark.Propagator, time, next, hit);
        }

        return step;
    }

    // The V of the noise are stored over the number of hits, so one hit alone is so many times its part.
    private Matrix<Complex> Propagator(string name, int to, int from, int hit)
    {
        var low = vectors[name].LowModes!.Value;
        int Weight(int mode) => hit == AllHits || mode < low ? 1 : (mode - low) / ModesOfAHit == hit ? hits : 0;
        Matrix<Complex> Columns(VectorKind kind, int time) => Matrix<Complex>.Build.Dense(
            4 * support[time].Length,
            vectors[name].Modes,
            (row, mode) =>
                vectors[name].Slice(kind, mode, time)[Index(time, row)] * (kind == VectorKind.V ? Weight(mode) : 1));
        return propagators.TryGetValue((name, to, from, hit), out var known)
            ? known
            : propagators[(name, to, from, hit)] =
                Columns(VectorKind.V, to) * Columns(VectorKind.W, from).ConjugateTranspose();
    }

    private int Index(int time, int row) =>
        12 * support[time][row / 4].Site + 3 * (row % 4) + support[time][row / 4].Colour;

    private MemoryVectors RandomVectors(string name, Random random)
    {
        Complex Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        var low = random.Next(0, 4);
        var made = new MemoryVectors(name, lattice, low + hits * ModesOfAHit, low) { Hits = hits };
        var isLive = Enumerable.Range(0, lattice.T).Select(_ => random.Next(1, 1 << ModesOfAHit)).ToArray();
        for (var n = 0; n < made.Modes * lattice.T; n++)
        {
            var (mode, time) = Math.DivRem(n, lattice.T);
            var v = made.Slice(VectorKind.V, mode, time);
            for (var k = 0; k < v.Length; k++)
            {
                v[k] = Draw();
            }

            var rows = mode < low || (isLive[time] >> (mode - low) % ModesOfAHit & 1) == 1
                ? 4 * support[time].Length
                : 0;
            for (var row = 0; row < rows; row++)
            {
                made.Slice(VectorKind.W, mode, time)[Index(time, row)] = Draw();
            }
        }

        return made;
    }
}
