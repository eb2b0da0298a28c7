using System.Numerics;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Planning;

/// <summary>One side of a meson field: a propagator, and what is done to its vectors.</summary>
/// <param name="Steps">Its coefficients multiply the field, on the barred side too.</param>
internal sealed record FieldSide(string Propagator, StepSum Steps)
{
    public bool IsDistilled => Steps.Terms.All(term => term.Element.IsDistilled());

    public FieldSide Rotate(Rotation rotation) => this with { Steps = Steps.Map(run => (1, run.Rotate(rotation))) };
}

/// <summary>
/// A meson field that the kernels build. Its spin matrix may be a sum, such as a polarised current's, and so may
/// either side, such as a derivative's.
/// </summary>
/// <param name="W">Its rows.</param>
/// <param name="V">Its columns.</param>
internal sealed record PlannedField(FieldSide W, FieldSide V, Momentum Momentum, SpinMatrix Matrix)
{
    public ImmutableArray<(Complex Weight, GammaProduct Gamma)> Spin =>
        [.. Matrix.Terms.Select(term => (term.Coefficient.ToComplex(), term.Element))];

    /// <summary>Whether it lies between two distilled quarks, and so is Γ ⊗ a matrix among eigenvectors.</summary>
    public bool IsElemental => W.IsDistilled && V.IsDistilled;

    /// <summary>What rotations leave of it.</summary>
    public (string W, string V, Sequence<int> Sizes) Shell => (
        W.Propagator,
        V.Propagator,
        Sequence<int>.Sorted([.. Enumerable.Range(0, 3).Select(k => Math.Abs(Momentum[k]))]));

    public static PlannedField Of(Bilinear vertex) => new(
        new(vertex.Antiquark.Propagator, StepSum.Of(vertex.AntiquarkSteps)),
        new(vertex.Quark.Propagator, StepSum.Of(vertex.QuarkSteps)),
        vertex.Momentum,
        SpinMatrix.Of(vertex.Gamma));

    /// <summary>This field as a factor times one in which each sum starts with the weight 1.</summary>
    public (Scalar Factor, PlannedField Field) Normalise()
    {
        var (w, spin, v) = (W.Steps.Normalise(), Matrix.Normalise(), V.Steps.Normalise());
        var field = new PlannedField(
            W with { Steps = w.Remainder }, V with { Steps = v.Remainder }, Momentum, spin.Remainder);
        return (w.Factor * spin.Factor * v.Factor, field);
    }

    public (Scalar Factor, PlannedField Field) Rotate(Rotation rotation) =>
        new PlannedField(W.Rotate(rotation), V.Rotate(rotation), rotation.Apply(Momentum), Matrix.Map(rotation.Apply))
            .Normalise();

    /// <summary>This field as a sum of fields of one gamma each.</summary>
    public IEnumerable<(Scalar Factor, PlannedField Field)> Parts() =>
        Matrix.Terms.Select(term => (term.Coefficient, this with { Matrix = SpinMatrix.Of(term.Element) }));
}
