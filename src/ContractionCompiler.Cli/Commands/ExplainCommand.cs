using System.CommandLine;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Explain;

namespace ContractionCompiler.Cli.Commands;

internal sealed class ExplainCommand
{
    private const int ShownByDefault = 6;

    private readonly SpecArgument spec = new();
    private readonly OutOption output = new("FILE", "Writes to a file, in the format that its name implies.")
    {
        Required = false,
    };

    private readonly Option<Format?> format = new("--format")
    {
        HelpName = "text|latex|svg",
        Description = "Text (the default), a LaTeX document, or drawn quark-line diagrams.",
    };

    private readonly Option<string[]> matrices = new("--matrix")
    {
        HelpName = "NAME",
        Description = "Shows only this correlation matrix. It can be repeated.",
    };

    private readonly Option<bool> all = new("--all")
    {
        Description = $"Shows every term and diagram, not only the first {ShownByDefault} of each kind.",
    };

    private enum Format
    {
        Text,
        Latex,
        Svg,
    }

    public static Command Create(Terminal terminal)
    {
        var explain = new ExplainCommand();
        var command = new Command("explain", "Shows a spec's diagrams, irreps, plan and cost.")
        {
            explain.spec, explain.format, explain.matrices, explain.all, explain.output,
        };
        var cost = new ExplainCost(command);
        command.SetAction(parsed => explain.Run(parsed, cost, terminal));
        return command;
    }

    private static Format FormatOf(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".TEX" => Format.Latex,
        ".SVG" => Format.Svg,
        _ => Format.Text,
    };

    private static List<CompiledMatrix> Choose(CompiledSpec compiled, string[] names, string path)
    {
        var known = compiled.Matrices.Select(matrix => matrix.Name).ToList();
        return names.Except(known).FirstOrDefault() is { } unknown
            ? throw InputException.In(path, $"It has no correlation matrix '{unknown}'.{Spelling.Hint(unknown, known)}")
            : [.. compiled.Matrices.Where(matrix => names.Length == 0 || names.Contains(matrix.Name))];
    }

    private int Run(ParseResult parsed, ExplainCost cost, Terminal terminal)
    {
        var file = new SpecFile(parsed.GetRequiredValue(spec));
        var compiled = file.Compile(terminal).Spec!;
        var chosen = Choose(compiled, parsed.GetValue(matrices) ?? [], file.Path);
        var outline = new Outline(compiled, chosen, parsed.GetValue(all) ? int.MaxValue : ShownByDefault);
        var path = parsed.GetValue(output);
        var text = (parsed.GetValue(format) ?? FormatOf(path)) switch
        {
            Format.Latex => LatexExplanation.Write(outline),
            Format.Svg => DiagramPictures.Sheet(outline),
            _ => TextExplanation.Write(outline) + cost.Describe(compiled, parsed),
        };
        if (path is null)
        {
            terminal.Output.Write(text);
        }
        else
        {
            OutputFile.WriteText(path, text);
        }

        return ExitStatus.Success;
    }
}
