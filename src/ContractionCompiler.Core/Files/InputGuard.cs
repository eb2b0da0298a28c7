using System.Collections.Concurrent;

namespace ContractionCompiler;

/// <summary>
/// Keeps a command from writing over what it reads. <see cref="InputFile"/> notes every file that is opened, and
/// <see cref="OutputFile"/> and <see cref="OutputFolder"/> refuse those, by whatever name they come.
/// </summary>
internal static class InputGuard
{
    private static readonly AsyncLocal<ConcurrentDictionary<string, string>?> Inputs = new();

    /// <summary>Runs one command, on any number of threads.</summary>
    public static T Watch<T>(Func<T> command) => With([], command);

    /// <summary>Reads the tool's own earlier results, which it is free to replace.</summary>
    public static T Exempt<T>(Func<T> read) => With(null, read);

    /// <summary>Notes an input. Call it ahead of opening one, to have a clash refused before long work.</summary>
    public static void Note(string path)
    {
        if (Inputs.Value is { } inputs && FileIdentity.Of(path) is { } identity)
        {
            inputs.TryAdd(identity, path);
        }
    }

    public static bool IsInput(string path) => InputAt(path) is not null;

    public static void RefuseToReplace(string path)
    {
        if (InputAt(path) is { } input)
        {
            var what = Path.GetFullPath(input) == Path.GetFullPath(path) ? "an input" : $"the input {input}";
            throw InputException.In(path, $"This is {what}, and a result would replace it. Choose another --out.");
        }
    }

    // An input that has since been deleted may have passed its inode on.
    private static string? InputAt(string path) =>
        Inputs.Value is { } inputs && FileIdentity.Of(path) is { } identity
        && inputs.TryGetValue(identity, out var input) && FileIdentity.Of(input) == identity
            ? input
            : null;

    private static T With<T>(ConcurrentDictionary<string, string>? inputs, Func<T> work)
    {
        (var outer, Inputs.Value) = (Inputs.Value, inputs);
        try
        {
            return work();
        }
        finally
        {
            Inputs.Value = outer;
        }
    }
}
