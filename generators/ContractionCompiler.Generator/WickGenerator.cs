using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace ContractionCompiler.Generator;

/// <summary>Generates a class from each .wick file among a project's additional files.</summary>
/// <remarks>No step looks at the project's C#, and a spec is compiled again only if it or a file it opens changes.</remarks>
[Generator(LanguageNames.CSharp)]
public sealed class WickGenerator : IIncrementalGenerator
{
    internal const string ParseStep = "Parse";
    internal const string CompileStep = "Compile";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var specs = context.AdditionalTextsProvider
            .Where(file => file.Path.EndsWith(".wick", StringComparison.OrdinalIgnoreCase))
            .Select((file, cancellation) => Parse(file, cancellation))
            .WithTrackingName(ParseStep);
        var results = specs
            .Combine(specs.Collect())
            .Select((pair, _) => Bundle(pair.Left, pair.Right))
            .Select(Compile)
            .WithTrackingName(CompileStep);

        context.RegisterSourceOutput(results, (output, result) =>
            result.Files.ToList().ForEach(file => output.AddSource(file.FileName, file.Text)));

        // A fault in a file that several specs open is reported once.
        context.RegisterSourceOutput(results.SelectMany((result, _) => result.Diagnostics).Collect(), (output, all) =>
            all.Distinct().Select(ToRoslyn).ToList().ForEach(output.ReportDiagnostic));
    }

    private static ParsedSpec Parse(AdditionalText file, CancellationToken cancellation)
    {
        var text = file.GetText(cancellation);
        var spec = SpecParser.Parse(new(file.Path, text?.ToString() ?? ""));
        return text is not null
            ? spec
            : spec with { Diagnostics = [new(Rule.Unreadable, spec.Module.Span, "This file cannot be read.", "Save it as UTF-8.")] };
    }

    private static SpecBundle Bundle(ParsedSpec spec, ImmutableArray<ParsedSpec> all)
    {
        static string Class(ParsedSpec each) => Identifiers.ClassNameOf(each.Module.Name).ToUpperInvariant();
        var bundle = SpecBundle.Gather(spec, path => all.FirstOrDefault(each => SpecBundle.Normalise(each.Source.Path) == path));
        var first = all.First(each => Class(each) == Class(spec));
        return bundle with { Namesake = ReferenceEquals(first, spec) ? null : first.Source.Path };
    }

    private static Result Compile(SpecBundle bundle, CancellationToken cancellation)
    {
        try
        {
            var compilation = SpecCompilation.Create(bundle, cancellation);
            return new(new([.. compilation.Emit()]), new([.. compilation.Diagnostics]));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // Roslyn would turn this into a mere warning, and drop the code of every spec.
            var message = $"The compiler failed on this spec: {fault.Message}";
            return new(new([]), new([new(Rule.CompilerFault, bundle.Root.Module.Span, message, "Please report it.")]));
        }
    }

    private static Diagnostic ToRoslyn(SpecDiagnostic diagnostic)
    {
        var (source, start, end) = diagnostic.Span;
        LinePosition At(int offset) => source.Locate(offset) is var (line, column) ? new(line - 1, column - 1) : default;
        var severity = diagnostic.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        return Diagnostic.Create(
            new DiagnosticDescriptor(diagnostic.Id, diagnostic.Rule.Title, "{0}", "Wick", severity, true),
            Location.Create(source.Path, TextSpan.FromBounds(start, end), new(At(start), At(end))),
            diagnostic.Message);
    }

    private sealed record Result(Sequence<(string FileName, string Text)> Files, Sequence<SpecDiagnostic> Diagnostics);
}
