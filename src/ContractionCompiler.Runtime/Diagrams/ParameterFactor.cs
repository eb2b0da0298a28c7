namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>A run-time factor of a diagram: a parameter "x", or its reciprocal "1/x".</summary>
internal static class ParameterFactor
{
    public static string Name(string factor) => factor is ['1', '/', .. var name] ? name : factor;

    public static double Value(string factor, Parameters parameters) => parameters[Name(factor)] switch
    {
        var value when Name(factor) == factor => value,
        0 => throw new InputException($"The parameter '{Name(factor)}' divides an operator, so it cannot be 0."),
        var value => 1 / value,
    };
}
