using System.Globalization;

namespace ContractionCompiler.Cli.RunFiles;

/// <summary>One key of a run file, and its value read as whichever type is wanted.</summary>
internal sealed record Setting(string File, int Line, string Key, object? Content)
{
    public InputException Fault(string problem) => InputException.At(File, Line, $"'{Key}' {problem}");

    /// <summary>Refuses a key that makes no sense where it is.</summary>
    public void Refuse(string reason) => throw Fault(reason);

    public Section Section() => Content as Section ?? throw Fault($"must be a table, written [{Key}].");

    public string Text() => Content is string text && !string.IsNullOrWhiteSpace(text)
        ? text.Trim()
        : throw Fault("must be text, in quotes.");

    public double Number() => Content switch
    {
        long integer => integer,
        double number when double.IsFinite(number) => number,
        string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) => number,
        _ => throw Fault("must be a finite number, written with a decimal point."),
    };

    public double Positive() => Number() is > 0 and var number ? number : throw Fault("must be above zero.");

    public int Integer(int least = 0, int most = int.MaxValue) =>
        Number() is var number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Fault($"must be a whole number from {least} to {most}.");

    public bool Flag() => Content switch
    {
        bool flag => flag,
        string text when bool.TryParse(text, out var flag) => flag,
        _ => throw Fault("must be true or false."),
    };

    public T Choice<T>()
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>().Select(name => name.ToLowerInvariant()).ToList();
        var index = names.FindIndex(name => RunFiles.Section.Plain(name) == RunFiles.Section.Plain(Text()));
        return index >= 0
            ? Enum.GetValues<T>()[index]
            : throw Fault($"must be one of {string.Join(", ", names)}.{Spelling.Hint(Text(), names)}");
    }

    /// <summary>The items of a list. A single value is a list of one.</summary>
    public IReadOnlyList<Setting> Items() =>
        Content is object?[] items ? [.. items.Select(item => this with { Content = item })] : [this];

    /// <summary>A path, which is relative to the run file unless it begins with / or ~/.</summary>
    public string Location()
    {
        var path = Text().Replace('\\', '/');
        return path switch
        {
            _ when path.Contains('\0') => throw Fault("is not a path."),
            ['~', '/', .. var rest] =>
                Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), rest),
            _ => Path.Combine(Path.GetDirectoryName(File) ?? "", path),
        };
    }
}
