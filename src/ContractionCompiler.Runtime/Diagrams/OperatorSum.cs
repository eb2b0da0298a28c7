using System.Numerics;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>An operator, as a sum of shapes with vertices in their slots.</summary>
/// <param name="orbit">Its images under O_h, if some matrix is averaged over them.</param>
public sealed class OperatorSum(Orbit? orbit = null)
{
    internal Orbit? Orbit => orbit;

    internal List<OperatorTerm> Terms { get; } = [];

    /// <summary>Adds a number times a shape.</summary>
    public void Add(Complex coefficient, Shape shape, params Vertex[] vertices) =>
        Add(coefficient, [], shape, vertices);

    /// <summary>Adds a number times powers of run-time parameters times a shape.</summary>
    public void Add(Complex coefficient, Power[] parameters, Shape shape, params Vertex[] vertices) =>
        Terms.Add(new(coefficient, parameters, shape, vertices));
}

internal sealed record OperatorTerm(Complex Coefficient, Power[] Parameters, Shape Shape, Vertex[] Vertices);

/// <summary>A run-time parameter to a whole power.</summary>
public sealed class Power(string parameter, int exponent)
{
    internal (string Parameter, int Exponent) Parts => (parameter, exponent);

    internal double Value(Parameters parameters) => parameters[parameter] is var value && (value != 0 || exponent > 0)
        ? Math.Pow(value, exponent)
        : throw new InputException($"The parameter '{parameter}' divides an operator, so it cannot be 0.");
}
