namespace ContractionCompiler.Generator.Syntax;

/// <summary>A spec file's syntax. Two are equal when their sources are, which is what lets a build skip work.</summary>
/// <param name="Module">The name after <c>module</c>, or else one made from the file's name.</param>
/// <param name="Silenced">The numbers of the warnings that <c>#nowarn</c> turns off.</param>
internal sealed record ParsedSpec(
    SpecSource Source,
    NamePattern Module,
    string Documentation,
    ImmutableArray<Declaration> Declarations,
    ImmutableArray<int> Silenced,
    ImmutableArray<SpecDiagnostic> Diagnostics)
{
    public bool Equals(ParsedSpec? other) => Source == other?.Source;

    public override int GetHashCode() => Source.GetHashCode();
}
