namespace ContractionCompiler.Analysis;

/// <summary>Reads run-time parameters that must be of a certain kind.</summary>
public static class ParameterValues
{
    /// <summary>The value of a parameter that counts something, such as time slices.</summary>
    public static int Whole(this Parameters parameters, string name) => parameters[name].AsWhole(name);

    /// <summary>A setting that was computed from parameters, and counts something.</summary>
    public static int AsWhole(this double value, string name) =>
        value is >= 0 and <= int.MaxValue && double.IsInteger(value)
            ? (int)value
            : throw Refusal(name, value, "a whole number, and not negative");

    internal static double Positive(this Parameters parameters, string name) =>
        parameters[name] > 0 ? parameters[name] : throw Refusal(name, parameters[name], "positive");

    internal static int? FindWhole(this Parameters parameters, string name) =>
        parameters.Find(name) is null ? null : parameters.Whole(name);

    internal static double? FindPositive(this Parameters parameters, string name) =>
        parameters.Find(name) is null ? null : parameters.Positive(name);

    internal static double? FindShare(this Parameters parameters, string name) =>
        parameters.Find(name) is < 0 or > 1
            ? throw Refusal(name, parameters[name], "from 0 to 1")
            : parameters.Find(name);

    private static InputException Refusal(string name, double value, string expected) =>
        new(Invariant($"The parameter '{name}' is {value}, but it must be {expected}."));
}
