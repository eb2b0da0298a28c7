using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Generator;

namespace ContractionCompiler.Cli.Compilation;

/// <summary>A spec on disk, which remembers the other files that compiling it looked for.</summary>
internal sealed class SpecFile(string path)
{
    private const int LargestSize = 16 << 20;

    private readonly Dictionary<string, string?> opened = [];

    public string Path => path;

    public string Text { get; } = TextFile.Read(path, LargestSize);

    /// <summary>The hash of each file that an <c>open</c> might have meant, or null where there was none.</summary>
    public IReadOnlyDictionary<string, string?> Opened => opened;

    public static string? HashAt(string path) => Hash(ReadIfThere(path));

    /// <summary>Compiles the spec and shows its warnings. Its errors are thrown, all together.</summary>
    public SpecCompilation Compile(Terminal terminal)
    {
        var compilation = SpecCompilation.Create(new SpecSource(path, Text), Open, terminal.Cancellation);
        if (!compilation.Succeeded)
        {
            throw new InputException(string.Join(Environment.NewLine, compilation.Diagnostics));
        }

        foreach (var warning in compilation.Diagnostics)
        {
            terminal.Note($"{warning}");
        }

        return compilation;
    }

    private static string? ReadIfThere(string path) => File.Exists(path) ? TextFile.Read(path, LargestSize) : null;

    private static string? Hash(string? text) => text is null ? null : FileHash.OfText(text);

    private string? Open(string other)
    {
        var text = ReadIfThere(other);
        opened[other] = Hash(text);
        return text;
    }
}
