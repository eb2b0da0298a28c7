using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Symmetry;

/// <summary>An irrep of a little group in any orientation: R O_r = Σs D_sr(R) O_s. Rows count from 0 here.</summary>
/// <param name="Standard">The same in the standard orientation.</param>
/// <param name="Matrix">D_rs(R), exactly.</param>
internal sealed record Irrep(Representation Standard, Func<Rotation, int, int, Scalar> Matrix)
{
    /// <summary>The usual name, and then the others that it answers to.</summary>
    public ImmutableArray<string> Names => Standard.Names;

    public string Name => Standard.Name;

    public int Dimension => Standard.Dimension;

    public Scalar Character(Rotation rotation) =>
        Scalar.Sum(Enumerable.Range(0, Dimension).Select(row => Matrix(rotation, row, row)));
}
