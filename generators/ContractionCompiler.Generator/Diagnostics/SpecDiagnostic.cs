using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator;

/// <summary>An error or a warning about a spec.</summary>
public sealed record SpecDiagnostic
{
    internal SpecDiagnostic(Rule rule, Span span, string message, string hint) =>
        (Rule, Span, Message) = (rule, span, $"{message} {hint}".Trim());

    /// <summary>The number, as WICKnnn.</summary>
    public string Id => Rule.Id;

    /// <summary>Whether it stops the spec from compiling.</summary>
    public bool IsError => !Rule.IsWarning;

    /// <summary>The file that it is about.</summary>
    public string Path => Span.Source.Path;

    /// <summary>The line, from 1.</summary>
    public int Line => Span.Line;

    /// <summary>The column, from 1.</summary>
    public int Column => Span.Source.Locate(Span.Start).Column;

    /// <summary>The number of characters that it points at.</summary>
    public int Length => Span.End - Span.Start;

    /// <summary>What is wrong, and then a hint.</summary>
    public string Message { get; }

    internal Rule Rule { get; }

    internal Span Span { get; }

    /// <summary>The form that compilers print and editors understand.</summary>
    public override string ToString() =>
        Invariant($"{Path}({Line},{Column}): {(IsError ? "error" : "warning")} {Id}: {Message}");
}
