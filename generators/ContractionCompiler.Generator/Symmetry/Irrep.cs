using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Symmetry;

/// <summary>A real orthogonal irreducible representation: R O_r = Σs D_sr(R) O_s. Rows count from 0 here.</summary>
/// <param name="Names">The usual name, and then the others that it answers to.</param>
/// <param name="Matrix">D_rs(R).</param>
internal sealed record Irrep(ImmutableArray<string> Names, int Dimension, Func<Rotation, int, int, Scalar> Matrix)
{
    public string Name => Names[0];

    /// <summary>A representation by a sign.</summary>
    public static Irrep OfSign(string names, Func<Rotation, int> sign) =>
        new([.. names.Split(' ')], 1, (rotation, _, _) => sign(rotation));

    /// <summary>The action of a 3×3 matrix on the span of some orthogonal vectors, one for each row.</summary>
    public static Irrep OnVectors(string names, Func<Rotation, int, int, int> action, params Momentum[] rows)
    {
        static int Sum(Func<int, int> term) => term(0) + term(1) + term(2);
        var scales = Array.ConvertAll(rows, row => Scalar.Sqrt(new(1, Sum(k => row[k] * row[k]))));
        return new(
            [.. names.Split(' ')],
            rows.Length,
            (rotation, r, s) =>
                scales[r] * scales[s] * Sum(j => Sum(k => rows[r][j] * action(rotation, j, k) * rows[s][k])));
    }

    public Scalar Character(Rotation rotation) =>
        Scalar.Sum(Enumerable.Range(0, Dimension).Select(row => Matrix(rotation, row, row)));
}
