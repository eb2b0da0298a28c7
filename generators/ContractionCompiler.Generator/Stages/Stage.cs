namespace ContractionCompiler.Generator.Stages;

/// <summary>The type of a stage's argument or result.</summary>
/// <param name="Description">What a message calls one: "a correlation matrix", "fitted levels".</param>
/// <param name="TypeName">Its type in the analysis library.</param>
internal sealed record Kind(string Description, string TypeName = "")
{
    /// <summary>A real number, which may hold run-time parameters.</summary>
    public static readonly Kind Number = new("a real number") { IsPlain = true };
    public static readonly Kind Text = new("a string") { IsPlain = true };
    public static readonly Kind Triple = new("a triple of real numbers") { IsPlain = true };
    public static readonly Kind Matrix = new("a correlation matrix", "Correlator");
    public static readonly Kind Dispersion = new("a dispersion relation", "Dispersion");
    public static readonly Kind Levels = new("fitted levels", "Levels");

    /// <summary>The kind of the items, if this is a list. A list must not be empty.</summary>
    public Kind? Item { get; private init; }

    /// <summary>Whether it is a setting or a model rather than data, so that naming one makes no output.</summary>
    public bool IsPlain { get; init; }

    public static Kind ListOf(Kind item) =>
        new($"a list in which each item is {item.Description}") { Item = item, IsPlain = item.IsPlain };
}

internal sealed record StageParameter(string Name, params ImmutableArray<Kind> Accepts)
{
    /// <summary>For a number that must be whole, its bounds.</summary>
    public (int Least, int Most)? Whole { get; init; }

    /// <summary>Whether it is a number that carries the errors of its parameters.</summary>
    public bool IsUncertain { get; init; }
}

/// <summary>
/// A step of the analysis, or a model, that a spec can name. Its input comes last, so that it can be piped. It is the
/// method of the analysis library that has its name with a capital, and takes the other arguments in their order.
/// </summary>
internal sealed record Stage(string Name, Kind Result, params ImmutableArray<StageParameter> Parameters)
{
    /// <summary>What it computes, for the comment above each use in generated code.</summary>
    public string Formula { get; init; } = "";

    /// <summary>The C# that it is a member of, if it has no piped input.</summary>
    public string? Owner { get; init; }

    /// <summary>Whether each matrix given to it also needs its operators' vacuum expectation values.</summary>
    public bool NeedsVacuum { get; init; }

    /// <summary>Whether it takes a constant out of the matrix that it is given.</summary>
    public bool RemovesConstant { get; init; }

    /// <summary>Whether it looks for states in the matrix that it is given.</summary>
    public bool IsFit { get; init; }

    /// <summary>Whether it needs the parameter L.</summary>
    public bool NeedsBox { get; init; }

    /// <summary>Says what is wrong with a call whose arguments are of the right kinds, or gives null.</summary>
    public Func<StageCall, (string Message, string Hint)?>? Check { get; init; }

    public string Usage => string.Join(" ", Parameters.Select(parameter => parameter.Name).Prepend(Name));
}
