namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>The names that every spec starts with.</summary>
internal sealed class Prelude
{
    private readonly Dictionary<string, Value> names = [];

    public static ImmutableDictionary<string, Value> Scope { get; } = Build();

    public void Constant(string name, Value value) => names.Add(name, value);

    /// <summary>Each argument is read as it is given, so a wrong one is caught even if the rest never come.</summary>
    /// <param name="usage">The function's name and then its parameters' names, for hints.</param>
    public void Function<T1>(string usage, Func<Argument, T1> first, Func<T1, Value> body) =>
        Constant(NameIn(usage), Take(usage, 1, first, body));

    public void Function<T1, T2>(
        string usage, Func<Argument, T1> first, Func<Argument, T2> second, Func<T1, T2, Value> body) =>
        Constant(NameIn(usage), Take(usage, 2, first, a => Take(usage, 1, second, b => body(a, b))));

    public void Function<T1, T2, T3>(
        string usage,
        Func<Argument, T1> first,
        Func<Argument, T2> second,
        Func<Argument, T3> third,
        Func<T1, T2, T3, Value> body) =>
        Constant(
            NameIn(usage),
            Take(usage, 3, first, a => Take(usage, 2, second, b => Take(usage, 1, third, c => body(a, b, c)))));

    /// <summary>A function that reads one more argument, of <paramref name="missing"/> still to come.</summary>
    public static FunctionValue Take<T>(string usage, int missing, Func<Argument, T> read, Func<T, Value> next) =>
        new(NameIn(usage), missing, argument => next(read(argument with { Usage = usage })));

    private static string NameIn(string usage) => usage[..usage.IndexOf(' ')];

    private static ImmutableDictionary<string, Value> Build()
    {
        var prelude = new Prelude();
        NumberBuiltins.AddTo(prelude);
        TextBuiltins.AddTo(prelude);
        ListBuiltins.AddTo(prelude);
        OperatorBuiltins.AddTo(prelude);
        QuarkBuiltins.AddTo(prelude);
        MatrixBuiltins.AddTo(prelude);
        AmplitudeBuiltins.AddTo(prelude);
        WaveBuiltins.AddTo(prelude);
        StageBuiltins.AddTo(prelude);
        return prelude.names.ToImmutableDictionary();
    }
}
