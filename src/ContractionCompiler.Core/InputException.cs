namespace ContractionCompiler;

/// <summary>A fault in what the user supplied. The message is complete: it names the place and the cause.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>A fault in a file as a whole, or at a place that <paramref name="problem"/> describes.</summary>
    public static InputException In(string file, string problem, Exception? cause = null) =>
        new($"{file}: {problem}", cause);

    /// <summary>A fault on a line of a text file, counted from 1.</summary>
    public static InputException At(string file, int line, string problem) => new($"{file}({line}): {problem}");
}
