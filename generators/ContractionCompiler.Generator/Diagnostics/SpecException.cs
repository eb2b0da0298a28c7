using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Diagnostics;

/// <summary>Abandons one declaration. With no span, the fault is laid at the call being evaluated.</summary>
internal sealed class SpecException(Rule rule, string message, string hint, Span? span = null) : Exception(message)
{
    public Rule Rule => rule;

    public string Hint => hint;

    public Span? Span => span;

    public SpecException At(Span place) => new(rule, Message, hint, place);
}
