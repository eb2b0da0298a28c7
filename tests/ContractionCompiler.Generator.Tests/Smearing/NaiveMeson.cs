using System.Numerics;
using ContractionCompiler.Generator.Tests.Contraction;
using ContractionCompiler.Runtime.Smearing;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Generator.Tests.Smearing;

/// <summary>A term of a quark field.</summary>
internal sealed record NaivePath(Complex Weight, QuarkStep[] Steps);

/// <summary>A product of bilinears, in an operator that is a sum of such.</summary>
internal sealed record NaiveProduct(Complex Coefficient, NaiveMeson[] Factors)
{
    public NaiveProduct Adjoint() => new(Complex.Conjugate(Coefficient), [.. Factors.Select(each => each.Adjoint())]);

    public NaiveProduct Rotate(Matrix<double> rotation) =>
        this with { Factors = [.. Factors.Select(each => each.Rotate(rotation))] };
}

/// <summary>A bilinear of two quark fields.</summary>
internal sealed record NaiveMeson(NaiveBilinear Vertex, NaivePath[] Barred, NaivePath[] Unbarred)
{
    private NaiveOperator Local => new([new(1, [Vertex])]);

    public NaiveMeson Adjoint() => new(Local.Adjoint().Terms[0].Factors[0], Unbarred, Barred);

    public NaiveMeson Rotate(Matrix<double> rotation) =>
        new(Local.Rotate(rotation).Terms[0].Factors[0], Rotate(Barred, rotation), Rotate(Unbarred, rotation));

    private static NaivePath[] Rotate(NaivePath[] field, Matrix<double> rotation) =>
        [.. field.Select(path => path with { Steps = [.. path.Steps.Select(step => Rotate(step, rotation))] })];

    private static QuarkStep Rotate(QuarkStep step, Matrix<double> rotation)
    {
        if (step is not Displacement move)
        {
            return step;
        }

        var image = rotation.Column(move.Axis) * move.Hops;
        return move with { Axis = image.AbsoluteMaximumIndex(), Hops = (int)image.Sum() };
    }
}
