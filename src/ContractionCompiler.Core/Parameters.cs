namespace ContractionCompiler;

/// <summary>The numbers that are given at run time, by name. Letter case does not matter.</summary>
public sealed class Parameters
{
    private readonly Dictionary<string, double> values = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names that have a value.</summary>
    public IReadOnlyCollection<string> Names => values.Keys;

    /// <summary>The value of a parameter that must have been given.</summary>
    public double this[string name]
    {
        get => Find(name)
            ?? throw new InputException($"The parameter '{name}' has no value. Give it as --set {name}=VALUE.");
        set => values[name] = double.IsFinite(value)
            ? value
            : throw new InputException($"The parameter '{name}' is not a finite number.");
    }

    /// <summary>The value of an optional parameter.</summary>
    public double? Find(string name) => values.TryGetValue(name, out var value) ? value : null;

    /// <summary>Refuses any name that is not among <paramref name="known"/>.</summary>
    public void RefuseUnknown(IReadOnlyCollection<string> known)
    {
        if (Names.FirstOrDefault(name => !known.Contains(name, values.Comparer)) is { } unknown)
        {
            throw new InputException($"There is no parameter '{unknown}'.{Spelling.Hint(unknown, known)}");
        }
    }
}
