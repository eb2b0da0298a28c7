using System.Numerics;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// A meson field that the kernels build. Its spin matrix may be a sum, such as a polarised current's.
/// </summary>
/// <param name="W">The propagator of its rows.</param>
/// <param name="V">The propagator of its columns.</param>
internal sealed record FieldChain(string W, string V, Momentum Momentum, SpinMatrix Matrix)
{
    public ImmutableArray<(Complex Weight, GammaProduct Gamma)> Spin =>
        [.. Matrix.Terms.Select(term => (term.Coefficient.ToComplex(), term.Element))];

    /// <summary>The momentum up to rotations, with the propagators.</summary>
    public (string W, string V, Sequence<int> Sizes) Shell =>
        (W, V, Sequence<int>.Sorted([Math.Abs(Momentum.X), Math.Abs(Momentum.Y), Math.Abs(Momentum.Z)]));

    public static FieldChain Of(Bilinear vertex) =>
        new(vertex.Antiquark.Propagator, vertex.Quark.Propagator, vertex.Momentum, SpinMatrix.Of(vertex.Gamma));

    /// <summary>This field as a factor times one whose first gamma has the weight 1.</summary>
    public (Scalar Factor, FieldChain Field) Normalise()
    {
        var factor = Matrix.Terms[0].Coefficient;
        return (factor, this with { Matrix = Scalar.One / factor * Matrix });
    }

    public (Scalar Factor, FieldChain Field) Rotate(Rotation rotation) =>
        (this with { Momentum = rotation.Apply(Momentum), Matrix = Matrix.Map(rotation.Apply) }).Normalise();

    /// <summary>This field as a sum of fields of one gamma each.</summary>
    public IEnumerable<(Scalar Factor, FieldChain Field)> Parts() =>
        Matrix.Terms.Select(term => (term.Coefficient, this with { Matrix = SpinMatrix.Of(term.Element) }));
}
