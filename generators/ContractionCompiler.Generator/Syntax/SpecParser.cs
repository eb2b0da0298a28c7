using System.Globalization;
using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Syntax;

/// <summary>Parses a file one top-level declaration at a time, so that a syntax error spoils only its own.</summary>
internal sealed class SpecParser
{
    private readonly DiagnosticBag diagnostics = new();
    private readonly List<Declaration> declarations = [];
    private readonly List<int> silenced = [];
    private NamePattern? module;
    private string documentation = "";

    public static ParsedSpec Parse(SpecSource source)
    {
        var parser = new SpecParser();
        var start = new Span(source, 0, 0);
        if (source.Text.Length > Limits.Characters)
        {
            parser.diagnostics.Add(Limits.Exceeded(Limits.Characters, "characters in a file"), start);
        }
        else
        {
            var parts = Split(Lexer.Read(source));
            foreach (var tokens in parts.TakeWhile(_ => !parser.diagnostics.IsFull(ofErrors: true)))
            {
                parser.ParseOrReport(tokens);
            }
        }

        return new(
            source,
            parser.module ?? new(start, ModuleNameOf(source.Path)),
            parser.documentation,
            [.. parser.declarations],
            [.. parser.silenced],
            parser.diagnostics.InOrder());
    }

    /// <summary>"two-pions.wick" gives TwoPions.</summary>
    public static string ModuleNameOf(string path)
    {
        var stem = Regex.Replace(path, @"^.*[/\\]|\.[^./\\]*$", "");
        var words = Regex.Matches(stem, @"[\p{L}0-9]+").Cast<Match>().Select(word => word.Value);
        var name = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        return name.Length > 0 && char.IsLetter(name[0]) ? name : $"Spec{name}";
    }

    private static IEnumerable<List<Token>> Split(List<Token> tokens)
    {
        List<Token> current = [];
        foreach (var token in tokens)
        {
            if (current.Count > 0 && (token.Kind == TokenKind.End || Follows(token, current[0])))
            {
                yield return [.. current, token with { Kind = TokenKind.End, Text = "" }];
                current = [];
            }

            current.Add(token);
        }
    }

    // A 'let' runs until the next declaration that is indented no further.
    private static bool Follows(Token token, Token first) =>
        token is { StartsLine: true, Kind: TokenKind.Symbol, Text: "let" or "module" or "open" or "#nowarn" }
        && (token.Indent <= first.Indent || !first.Is("let"));

    private void ParseOrReport(List<Token> tokens)
    {
        try
        {
            var reader = new TokenReader(tokens);
            var declaration = ParseDeclaration(reader);
            if (reader.Next.Kind != TokenKind.End)
            {
                throw reader.Expected(
                    "the next 'let'", "Check the brackets, and indent a line further if it carries on the one above.");
            }

            if (declaration is not null)
            {
                declarations.Add(declaration);
            }
        }
        catch (SpecException fault)
        {
            diagnostics.Add(fault, tokens[0].Span);
            declarations.Add(Salvage(tokens));
        }
    }

    private Declaration? ParseDeclaration(TokenReader reader)
    {
        var first = reader.Next;
        if (first.Is("let"))
        {
            return new ExpressionParser(reader).Binding();
        }

        if (reader.TryTake("open"))
        {
            var target = reader.Next.Kind is TokenKind.Name or TokenKind.Text
                ? reader.Take()
                : throw reader.Expected("a module or a file", "Write open Std.Pions, or open \"other.wick\".");
            return new Open(target.Span, target.Text, target.Kind == TokenKind.Text);
        }

        if (first.Is("#nowarn"))
        {
            ParseNoWarn(reader);
        }
        else
        {
            ParseModule(reader);
        }

        return null;
    }

    private void ParseModule(TokenReader reader)
    {
        if (!reader.Next.Is("module") || module is not null || declarations.Count > 0)
        {
            throw reader.Expected("'let' or 'open'", "A spec is one 'module' line, and then declarations.");
        }

        documentation = reader.Take().Documentation;
        var name = reader.Next.Kind == TokenKind.Name
            ? reader.Take()
            : throw reader.Expected("the module's name", "Write, for example, module TwoPions.");
        module = new(name.Span, name.Text);
        reader.TryTake("=");
    }

    private void ParseNoWarn(TokenReader reader)
    {
        reader.Take();
        do
        {
            var number = Regex.Match(reader.Next.Text, "^(?:WICK)?(5[0-9][0-9])$");
            silenced.Add(number.Success
                ? int.Parse(number.Groups[1].Value, CultureInfo.InvariantCulture)
                : throw reader.Expected("a warning's number", "Write, for example, #nowarn \"WICK503\"."));
            reader.Take();
        }
        while (reader.Next.Kind != TokenKind.End && !reader.Next.StartsLine);
    }

    // Keeps the names that a broken declaration seems to define, so that their uses are not reported as well.
    private static Binding Salvage(List<Token> tokens)
    {
        var names = tokens
            .Where((token, k) => k == 0 || token.StartsLine || tokens[k - 1].Kind != TokenKind.Name || token.Is("="))
            .TakeWhile(token => !token.Is("="))
            .Where(token => token.Kind == TokenKind.Name)
            .Select(token => new NamePattern(token.Span, token.Text));
        var span = tokens[0].Span;
        return new(span, new GroupPattern(span, false, [.. names]), new Unparsed(span));
    }
}
