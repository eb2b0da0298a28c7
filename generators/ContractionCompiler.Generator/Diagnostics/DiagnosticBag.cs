using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Diagnostics;

/// <summary>Collects diagnostics, each once, and hands them back in the order of the text.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<SpecDiagnostic> found = [];

    public bool HasErrors => found.Exists(diagnostic => diagnostic.IsError);

    public void Add(Rule rule, Span span, string message, string hint) => Add(new(rule, span, message, hint));

    public void Add(SpecException fault, Span fallback) =>
        Add(fault.Rule, fault.Span ?? fallback, fault.Message, fault.Hint);

    public void Add(SpecDiagnostic diagnostic)
    {
        if (!IsFull(diagnostic.IsError) && !found.Contains(diagnostic))
        {
            found.Add(diagnostic);
        }
    }

    /// <summary>Errors and warnings are counted apart, so that a flood of warnings cannot hide an error.</summary>
    public bool IsFull(bool ofErrors) => found.Count(other => other.IsError == ofErrors) >= Limits.Diagnostics;

    public ImmutableArray<SpecDiagnostic> InOrder() =>
        [.. found.OrderBy(each => each.Path, StringComparer.Ordinal).ThenBy(each => each.Span.Start)];
}
