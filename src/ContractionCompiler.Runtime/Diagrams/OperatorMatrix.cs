namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>The operators at the two ends of a correlation matrix.</summary>
public sealed class OperatorMatrix
{
    internal OperatorMatrix(string name, bool isAveraged, bool isVacuum) =>
        (Name, IsAveraged, IsVacuum) = (name, isAveraged, isVacuum);

    internal string Name { get; }

    /// <summary>Whether each element is a mean over O_h.</summary>
    internal bool IsAveraged { get; }

    /// <summary>Whether it holds ⟨sink⟩ on its diagonal, and nothing else.</summary>
    internal bool IsVacuum { get; }

    internal List<(string Name, OperatorSum Operator)> Sinks { get; } = [];

    internal List<(string Name, OperatorSum Operator)> Sources { get; } = [];

    /// <summary>The elements that are computed.</summary>
    internal IEnumerable<Element> Elements =>
        from sink in Enumerable.Range(0, Sinks.Count)
        from source in Enumerable.Range(0, Sources.Count)
        where !IsVacuum || sink == source
        select new Element(this, sink, source);

    /// <summary>Adds a row.</summary>
    public OperatorMatrix Sink(string name, OperatorSum sink)
    {
        Sinks.Add((name, sink));
        return this;
    }

    /// <summary>Adds a column, whose operator has been daggered already.</summary>
    public OperatorMatrix Source(string name, OperatorSum source)
    {
        Sources.Add((name, source));
        return this;
    }
}

internal sealed record Element(OperatorMatrix Matrix, int Row, int Column)
{
    public OperatorSum Sink => Matrix.Sinks[Row].Operator;

    public OperatorSum Source => Matrix.Sources[Column].Operator;

    /// <summary>The images of the two operators whose correlators are added up, with their weights.</summary>
    public List<(int Sink, int Source, double Weight)> Images =>
        Matrix.IsAveraged ? Orbit.Mean(Sink.Orbit!, Source.Orbit!) : [(0, 0, 1)];

    public override string ToString() => $"{Matrix.Name}[{Matrix.Sinks[Row].Name}, {Matrix.Sources[Column].Name}]";
}
