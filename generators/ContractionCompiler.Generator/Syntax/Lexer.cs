using System.Text;
using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Syntax;

/// <summary>Cuts a spec into tokens, noting how far each is indented.</summary>
internal sealed class Lexer
{
    private const int TabStop = 4;

    private static readonly HashSet<string> Keywords =
    [
        "module", "open", "let", "rec", "private", "in", "fun", "if", "then", "elif", "else", "for", "do", "yield",
        "yield!", "_", "#nowarn",
    ];

    private static readonly string[] Symbols =
    [
        "->", "|>", "<|", ">>", "<=", ">=", "<>", "&&", "||", "..", "**", "==", "!=", "::",
        "(", ")", "[", "]", ",", ";", "=", "<", ">", "+", "-", "*", "/", "%", "@", ":", "^", "|",
    ];

    private static readonly Regex Word = new(@"\G(yield!|#nowarn\b|[\p{L}_][\w']*(\.[\p{L}_][\w']*)*)");
    private static readonly Regex Number = new(@"\G[0-9]+(\.(?!\.)[0-9]*)?([eE][+-]?[0-9]+)?(?<letters>\w*)");

    private readonly SpecSource source;
    private readonly string text;
    private readonly List<Token> tokens = [];
    private readonly List<string> documentation = [];
    private int position;
    private int indent;
    private bool atLineStart = true;

    private Lexer(SpecSource source) => (this.source, text) = (source, source.Text);

    public static List<Token> Read(SpecSource source)
    {
        var lexer = new Lexer(source);
        while (lexer.position < source.Text.Length)
        {
            lexer.ReadNext();
        }

        lexer.Add(TokenKind.End, 0);
        return lexer.tokens;
    }

    private void ReadNext()
    {
        var next = text[position];
        if (char.IsWhiteSpace(next) || next is '\uFEFF' or '\u200B')
        {
            Advance(1);
        }
        else if (At("//", position))
        {
            ReadLineComment();
        }
        else if (At("(*", position) && !At("(*)", position))
        {
            ReadBlockComment();
        }
        else if (next == '"')
        {
            ReadString();
        }
        else if (Word.Match(text, position) is { Success: true } word)
        {
            Add(Keywords.Contains(word.Value) ? TokenKind.Symbol : TokenKind.Name, word.Length);
        }
        else if (Number.Match(text, position) is { Success: true } number)
        {
            ReadNumber(number);
        }
        else
        {
            ReadSymbol(next);
        }
    }

    private void ReadLineComment()
    {
        var end = text.IndexOfAny(['\r', '\n'], position) is >= 0 and var found ? found : text.Length;
        if (atLineStart && At("///", position) && !At("////", position))
        {
            documentation.Add(text[(position + 3)..end].Trim());
        }

        Advance(end - position);
    }

    private void ReadBlockComment()
    {
        var (end, depth) = (position + 2, 1);
        while (depth > 0 && end < text.Length)
        {
            var change = At("(*)", end) ? 0 : At("(*", end) ? 1 : At("*)", end) ? -1 : 0;
            end += At("(*)", end) ? 3 : 1 + Math.Abs(change);
            depth += change;
        }

        if (depth > 0)
        {
            AddFault(2, Rule.Unclosed, "This comment is never closed.", "End it with '*)'.");
        }

        Advance(end - position);
    }

    private void ReadString()
    {
        var contents = new StringBuilder();
        var end = position + 1;
        for (; end < text.Length && text[end] is not ('"' or '\r' or '\n'); end++)
        {
            contents.Append(At("\\\"", end) || At(@"\\", end) ? text[++end] : text[end]);
        }

        if (At("\"", end))
        {
            Add(TokenKind.Text, end + 1 - position, contents.ToString());
        }
        else
        {
            AddFault(end - position, Rule.Unclosed, "This string is never closed.", "End it with \" on the same line.");
        }
    }

    private void ReadNumber(Match number)
    {
        if (number.Groups["letters"].Length == 0)
        {
            Add(TokenKind.Number, number.Length);
            return;
        }

        AddFault(number.Length, Rule.Unreadable, $"'{number.Value}' is not a number.", "Write a product as 2 * i.");
    }

    private void ReadSymbol(char next)
    {
        if (Array.Find(Symbols, symbol => At(symbol, position)) is { } symbol)
        {
            Add(TokenKind.Symbol, symbol.Length);
            return;
        }

        var shown = next is > ' ' and < '\u007F' ? $"'{next}'" : Invariant($"U+{(int)next:X4}");
        AddFault(1, Rule.Unreadable, $"The character {shown} has no meaning here.", next switch
        {
            '“' or '”' or '‘' or '’' or '\'' => "Strings take straight double quotes.",
            '−' or '–' or '—' => "It looks like a minus sign; type '-' in its place.",
            '#' => "Comments start with //.",
            '.' => "A decimal needs a digit before the point; an item of a list is List.item n list.",
            '$' => "Build a name with sprintf, as in sprintf \"pipi%d\" n.",
            '\0' or '\uFFFD' => "Save the file as UTF-8.",
            _ => "Remove it, or put it in a comment.",
        });
    }

    private bool At(string expected, int offset) =>
        string.CompareOrdinal(text, offset, expected, 0, expected.Length) == 0;

    private void AddFault(int length, Rule rule, string message, string hint)
    {
        Add(TokenKind.Fault, length);
        tokens[^1] = tokens[^1] with { Fault = new(rule, message, hint, tokens[^1].Span) };
    }

    private void Add(TokenKind kind, int length, string? contents = null)
    {
        var span = new Span(source, position, position + length);
        tokens.Add(new(kind, contents ?? text.Substring(position, length), span, indent, atLineStart)
        {
            Documentation = string.Join("\n", documentation),
        });
        documentation.Clear();
        atLineStart = false;
        Advance(length);
    }

    private void Advance(int count)
    {
        for (var end = position + count; position < end; position++)
        {
            atLineStart |= text[position] is '\r' or '\n';
            indent = text[position] switch
            {
                '\r' or '\n' => 0,
                '\t' => (indent / TabStop + 1) * TabStop,
                '\uFEFF' or '\u200B' => indent,
                _ => indent + 1,
            };
        }
    }
}
