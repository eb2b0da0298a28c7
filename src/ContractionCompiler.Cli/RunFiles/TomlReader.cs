using System.Text.RegularExpressions;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace ContractionCompiler.Cli.RunFiles;

/// <summary>Turns TOML text into sections whose values remember their lines.</summary>
internal static partial class TomlReader
{
    public const int LongestText = 1 << 20;

    public static Section Parse(string file, string text)
    {
        if (text.Length > LongestText)
        {
            throw InputException.In(file, $"a run file may have at most {LongestText} characters.");
        }

        // Text that is pasted from a web page is padded with no-break spaces.
        text = text.ReplaceLineEndings("\n").Replace('\u00A0', ' ') + "\n";
        var document = Syntax(file, text);
        if (document.Diagnostics.FirstOrDefault(each => each.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            var line = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line)?.Trim() ?? "";
            throw InputException.At(file, error.Span.Start.Line + 1, $"this is not TOML. {Advice(line, error)}");
        }

        var root = new Section(file, "", line: 1);
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var names = Names(table.Name!);
            if (table is TableArraySyntax)
            {
                throw InputException.At(file, Line(table), $"write [{string.Join('.', names)}] in single brackets.");
            }

            Fill(Descend(root, names, Line(table)), table.Items);
        }

        return root;
    }

    private static DocumentSyntax Syntax(string file, string text)
    {
        try
        {
            return SyntaxParser.Parse(text, file, validate: true);
        }
        catch (Exception error) when (error.Message.Contains("maximum depth", StringComparison.Ordinal))
        {
            throw InputException.In(file, "lists and tables may be nested at most 64 deep.", error);
        }
    }

    private static void Fill(Section section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var names = Names(pair.Key!);
            if (pair.Value is InlineTableSyntax table)
            {
                Fill(Descend(section, names, Line(pair)), table.Items.Select(item => item.KeyValue!));
            }
            else
            {
                Descend(section, names[..^1], Line(pair)).Add(names[^1], Line(pair), Content(pair.Value));
            }
        }
    }

    private static Section Descend(Section section, string[] names, int line) =>
        names.Aggregate(section, (parent, name) => parent.Open(name, line));

    private static object? Content(ValueSyntax? value) => value switch
    {
        StringValueSyntax text => text.Value,
        IntegerValueSyntax integer => integer.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax array => array.Items.Select(item => Content(item.Value)).ToArray(),
        _ => null,
    };

    private static string[] Names(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(item => Name(item.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private static int Line(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string Advice(string line, DiagnosticMessage error) => line switch
    {
        _ when line.AsSpan().ContainsAny("“”„‘’") => "Use straight quotes (\") in place of curly ones.",
        _ when line.Contains('−') => "Use a hyphen (-) as the minus sign.",
        _ when line.Contains('\\') => "Write a path with /, or put it in 'single quotes'.",
        _ when DecimalComma().IsMatch(line) => "Write numbers with a decimal point, and no commas.",
        _ when BareFraction().IsMatch(line) => "A decimal point needs a digit on each side, as in 0.5 or 2.0.",
        _ when BareWord().IsMatch(line) => "Put text in \"quotes\", and write true and false in lower case.",
        not ['[', ..] when !line.Contains('=') => "Write key = value, or begin a title or a comment with #.",
        _ => $"{error.Message.TrimEnd('.')}.",
    };

    [GeneratedRegex(@"^[^=]*=\s*[-+]?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[^=]*=\s*[-+]?(\.\d|\d+\.(\s|$))")]
    private static partial Regex BareFraction();

    [GeneratedRegex(@"^[^=]*=\s*((?!true\b|false\b)[\p{L}/]|\d+(\.\.|\s*\p{L}{2}))")]
    private static partial Regex BareWord();
}
