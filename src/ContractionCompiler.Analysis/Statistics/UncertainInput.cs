namespace ContractionCompiler.Analysis;

/// <summary>A parameter that has an error of its own, independent of the ensemble's: 1/a, or Z_V.</summary>
internal sealed record UncertainInput(string Name, double Value, double Error)
{
    /// <summary>The error of zV is the parameter zVErr.</summary>
    public const string Suffix = "Err";

    /// <summary>Every parameter that is given with an error.</summary>
    public static IReadOnlyList<UncertainInput> Among(Parameters parameters, IEnumerable<string> names) =>
    [
        .. names
            .Where(name => parameters.Find(name + Suffix) is not (null or 0))
            .Select(name => new UncertainInput(name, parameters[name], parameters.Positive(name + Suffix))),
    ];

    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Name} = {Notation.Compact(Value, Error)}";
}
