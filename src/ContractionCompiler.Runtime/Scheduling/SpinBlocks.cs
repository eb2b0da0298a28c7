using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// Terms with a factor Γ ⊗ Φ. Each entry of Γ is one product with Φ, between blocks of the other matrices, so a gamma
/// product costs a quarter of a dense one.
/// </summary>
/// <param name="Spin">The entries of Γ.</param>
/// <param name="Elementals">Φ, at each time.</param>
/// <param name="Rows">What the rows of Γ ⊗ Φ are called, at each time.</param>
internal sealed record SpinBlocks(SpinEntry[] Spin, Matrix[] Elementals, ModeSet[] Rows)
{
    private ModeSet Vectors => Elementals[0].Rows;

    /// <summary>
    /// Whether each row and each column of Γ has one entry, so that a product writes each block once.
    /// </summary>
    public static bool IsMonomial(SpinLeaf leaf) => leaf.Spin.Length == SpinMatrices.Spins
        && leaf.Spin.DistinctBy(entry => entry.Row).Count() == SpinMatrices.Spins
        && leaf.Spin.DistinctBy(entry => entry.Column).Count() == SpinMatrices.Spins;

    /// <summary>target += coefficient × (Γ ⊗ Φ), or that times a matrix.</summary>
    public void OnTheLeft(IAlgebra algebra, Matrix[] targets, Complex coefficient, Matrix[]? right, bool overwrites)
    {
        foreach (var (row, column, value) in Spin)
        {
            var blocks = Each(targets, (target, n) => right is null
                ? target.Block(Start(target.Rows, n, row), Vectors, column * Vectors.Count, Vectors)
                : target.Block(Start(target.Rows, n, row), Vectors, 0, target.Columns));
            var others = right is null
                ? null
                : Each(right, (each, _) => each.Block(column * Vectors.Count, Vectors, 0, each.Columns));
            algebra.Evaluate(blocks, coefficient * value, Elementals, others, overwrites);
        }
    }

    /// <summary>target += coefficient × a matrix × (Γ ⊗ Φ).</summary>
    public void OnTheRight(IAlgebra algebra, Matrix[] targets, Complex coefficient, Matrix[] left, bool overwrites)
    {
        foreach (var (row, column, value) in Spin)
        {
            var blocks = Each(targets, (target, _) => target.Block(0, target.Rows, column * Vectors.Count, Vectors));
            var others = Each(left, (each, n) => each.Block(0, each.Rows, Start(each.Columns, n, row), Vectors));
            algebra.Evaluate(blocks, coefficient * value, others, Elementals, overwrites);
        }
    }

    private static Matrix[] Each(Matrix[] batch, Func<Matrix, int, Matrix> block) => [.. batch.Select(block)];

    // The modes of one slice are consecutive, and ordered by spin.
    private int Start(ModeSet among, int n, int spin) => among.PlaceOf(Rows[n].Modes[0]) + spin * Vectors.Count;
}
