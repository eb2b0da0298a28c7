using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>The types of the built-in functions' parameters.</summary>
internal static class Read
{
    public static Argument Any(Argument argument) => argument;

    public static Scalar Number(Argument argument) => argument.Number();

    public static int Integer(Argument argument) => argument.Integer();

    public static ImmutableArray<Scalar> Vector(Argument argument) => argument.Vector();

    public static ImmutableArray<Argument> List(Argument argument) => argument.List();

    public static Func<Value, Argument> Function(Argument argument) => argument.Function();

    public static Operator Operator(Argument argument) => argument.Operator();

    public static MatrixValue Matrix(Argument argument) => argument.Matrix();

    /// <summary>A string that stays an argument, so that it can be blamed later.</summary>
    public static Argument Label(Argument argument) =>
        argument.Value is TextValue ? argument : throw argument.Mismatch("a string");

    /// <summary>The name of a propagator or a parameter, which must be typed on a command line.</summary>
    public static string Key(Argument argument) => Regex.IsMatch(argument.Text(), @"^\w[\w.+-]*\z")
        ? argument.Text()
        : throw new SpecException(
            Rule.BadValue,
            $"\"{argument.Text()}\" cannot be given on a command line as NAME=VALUE.",
            "Use letters, digits and _ . + -.",
            argument.Origin);
}
