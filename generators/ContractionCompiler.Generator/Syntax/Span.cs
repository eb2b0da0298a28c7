namespace ContractionCompiler.Generator.Syntax;

/// <summary>The characters from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Span(SpecSource Source, int Start, int End)
{
    public int Line => Source.Locate(Start).Line;

    public Span To(Span last) => this with { End = last.End };

    public bool Contains(Span other) =>
        ReferenceEquals(Source, other.Source) && Start <= other.Start && other.End <= End;
}
