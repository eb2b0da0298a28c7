using System.Text.RegularExpressions;

namespace ContractionCompiler.Cli.RunFiles;

/// <summary>Judges a run file that is not Unicode, and so was read as Windows-1252.</summary>
internal static partial class CodePage
{
    private const string Advice = "is in a code page that the file does not name. Save the file as UTF-8.";

    /// <summary>Lone accents are probably right. Runs of them are Cyrillic, Greek or Chinese, and garbled.</summary>
    public static void Check(TextPieces file, Action<string> warn)
    {
        foreach (var (number, line) in file.Lines())
        {
            var text = BeforeComment().Match(line).Value;
            if (Garbled().IsMatch(text))
            {
                throw InputException.At(file.Path, number, $"this line {Advice}");
            }

            if (Foreign().IsMatch(text))
            {
                warn($"{file.Path}({number}): this line is read as Windows-1252, since it {Advice}");
            }
        }
    }

    [GeneratedRegex("""^(?>"[^"]*"|'[^']*'|[^#])*""")]
    private static partial Regex BeforeComment();

    [GeneratedRegex(@"[^\x00-\x7F\xA0]{3}|(?<![A-Za-z])[^\x00-\x7F\xA0]{2}(?![A-Za-z])")]
    private static partial Regex Garbled();

    [GeneratedRegex(@"[^\x00-\x7F\xA0]")]
    private static partial Regex Foreign();
}
