namespace ContractionCompiler.Generator;

/// <summary>The text of a spec file.</summary>
/// <param name="Path">Where it is: diagnostics show this, and <c>open</c> looks beside it.</param>
/// <param name="Text">What it says.</param>
public sealed record SpecSource(string Path, string Text)
{
    /// <summary>Whether it belongs to the standard library, where a user can mend nothing.</summary>
    internal bool IsLibrary { get; init; }

    /// <summary>The line and column of a character, both from 1.</summary>
    internal (int Line, int Column) Locate(int offset)
    {
        var (line, lineStart) = (1, 0);
        for (var k = 0; k < offset; k++)
        {
            if (Text[k] == '\n' || (Text[k] == '\r' && (k + 1 == Text.Length || Text[k + 1] != '\n')))
            {
                (line, lineStart) = (line + 1, k + 1);
            }
        }

        return (line, offset - lineStart + 1);
    }
}
