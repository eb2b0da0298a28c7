using System.Collections.Immutable;
using System.Text.RegularExpressions;

#if GENERATOR
namespace ContractionCompiler.Generator.Symmetry;
#else
namespace ContractionCompiler.Analysis;
#endif

/// <summary>
/// A real orthogonal irrep of a little group in its standard orientation, in whole numbers:
/// D_rs(R) = Overlap(R, r, s)/√(Norms[r] Norms[s]). Rows count from 0.
/// </summary>
/// <param name="Names">The usual name, and then the others that it answers to.</param>
/// <param name="Norms">The squared length of the vector that stands for each row.</param>
/// <param name="Overlap">The product of row r's vector with the image of row s's.</param>
internal sealed record Representation(
    ImmutableArray<string> Names, ImmutableArray<int> Norms, Func<Rotation, int, int, int> Overlap)
{
    public string Name => Names[0];

    public int Dimension => Norms.Length;

    /// <summary>A representation by a sign.</summary>
    public static Representation OfSign(string names, Func<Rotation, int> sign) =>
        new([.. names.Split(' ')], [1], (rotation, _, _) => sign(rotation));

    /// <summary>The action of a 3×3 matrix on the span of some orthogonal vectors, one for each row.</summary>
    public static Representation OnVectors(string names, Func<Rotation, int, int, int> action, params int[][] rows)
    {
        static int Sum(Func<int, int> term) => term(0) + term(1) + term(2);
        return new(
            [.. names.Split(' ')],
            [.. rows.Select(row => Sum(k => row[k] * row[k]))],
            (rotation, r, s) => Sum(j => Sum(k => rows[r][j] * action(rotation, j, k) * rows[s][k])));
    }

    /// <summary>Whether a label is one of its names, in either case, and with g and u standing for + and -.</summary>
    public bool IsCalled(string label) =>
        Names.Contains(Regex.Replace(Regex.Replace(label.ToUpperInvariant(), "[U−⁻]$", "-"), "[G⁺]$", "+"));

    /// <summary>D_rr(R).</summary>
    public double Diagonal(Rotation rotation, int row) => (double)Overlap(rotation, row, row) / Norms[row];

    public int Character(Rotation rotation) =>
        (int)Math.Round(Enumerable.Range(0, Dimension).Sum(row => Diagonal(rotation, row)));

    /// <summary>How often it occurs in the partial wave l of two spinless mesons.</summary>
    /// <param name="group">The elements of its group.</param>
    /// <param name="l">The wave.</param>
    /// <param name="parity">The product of the mesons' intrinsic parities.</param>
    public int Occurrences(IReadOnlyCollection<Rotation> group, int l, int parity) =>
        group.Sum(rotation => Character(rotation) * rotation.Character(l) * rotation.Sign(parity)) / group.Count;
}
