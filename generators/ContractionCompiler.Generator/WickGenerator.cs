using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace ContractionCompiler.Generator;

/// <summary>Generates a class from each .wick file among a project's additional files.</summary>
/// <remarks>No step looks at C#, and a spec is compiled again only if it, or a file that it opens, changes.</remarks>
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

    /// <summary>Left to Roslyn, an exception would be a mere warning, and would drop the code of every spec.</summary>
    internal static SpecDiagnostic Failure(Span place, Exception fault) =>
        new(Rule.CompilerFault, place, $"The compiler failed on this spec: {fault.Message}", "Please report it.");

    private static ParsedSpec Parse(AdditionalText file, CancellationToken cancellation)
    {
        var text = file.GetText(cancellation);
        var spec = SpecParser.Parse(new(file.Path, text?.ToString() ?? ""));
        SpecDiagnostic Unreadable() =>
            new(Rule.Unreadable, spec.Module.Span, "This file cannot be read.", "Save it as UTF-8.");
        return text is null ? spec with { Diagnostics = [Unreadable()] } : spec;
    }

    private static SpecBundle Bundle(ParsedSpec spec, ImmutableArray<ParsedSpec> all)
    {
        static string Class(ParsedSpec each) => Identifiers.ClassNameOf(each.Module.Name).ToUpperInvariant();
        ParsedSpec? Find(string path) => all.FirstOrDefault(each => SpecBundle.Normalise(each.Source.Path) == path);
        var bundle = SpecBundle.Gather(spec, Find);
        var first = all.First(each => Class(each) == Class(spec));
        return bundle with { Namesake = ReferenceEquals(first, spec) ? null : first.Source.Path };
    }

    private static Result Compile(SpecBundle bundle, CancellationToken cancellation)
    {
        try
        {
            var compilation = new SpecCompilation(bundle, cancellation);
            return new(new([.. compilation.Emit()]), new([.. compilation.Diagnostics]));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new(new([]), new([Failure(bundle.Root.Module.Span, fault)]));
        }
    }

    private static Diagnostic ToRoslyn(SpecDiagnostic diagnostic)
    {
        var (source, start, end) = diagnostic.Span;
        LinePosition At(int offset) => new(source.Locate(offset).Line - 1, source.Locate(offset).Column - 1);
        var severity = diagnostic.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        return Diagnostic.Create(
            new DiagnosticDescriptor(diagnostic.Id, diagnostic.Rule.Title, "{0}", "Wick", severity, true),
            Location.Create(source.Path, TextSpan.FromBounds(start, end), new(At(start), At(end))),
            diagnostic.Message);
    }

    private sealed record Result(Sequence<(string FileName, string Text)> Files, Sequence<SpecDiagnostic> Diagnostics);
}
