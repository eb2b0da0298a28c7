using System.Numerics;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis;

/// <summary>
/// One correlation matrix on every configuration, with its slices numbered as in the file. Its first operators are the
/// basis: those that are both sinks and sources. The other sinks follow, as further rows.
/// </summary>
internal sealed class History
{
    private readonly (CorrelatorMatrix Matrix, int[] Rows, int[] Columns)[] chain;
    private readonly Func<string, InputException> error;
    private readonly bool[,,] missing;
    private readonly bool[] biased;

    public History(MatrixSpec spec, Chains chains, Func<string, InputException> error)
    {
        (Name, Chains, this.error) = (spec.Name, chains, error);
        var first = Find(0);
        var sinks = spec.Sinks ?? [.. first.Sinks.Select(name => new OperatorSpec(name))];
        List<string> sinkNames = [.. sinks.Select(sink => sink.Name)];
        var sources = spec.Sources ?? (spec.Sinks is null ? first.Sources : sinkNames);
        Operators = [.. sinks.OrderBy(sink => !sources.Contains(sink.Name))];
        BasisSize = sinkNames.Count(sources.Contains);
        (Slices, Period, IsRealOnly) = (first.TimeExtent, first.Period, first.IsRealOnly);

        chain = [.. Enumerable.Range(0, chains.Count).Select(Find).Select(matrix => (
            matrix,
            Places(Operators, sinkNames, matrix.Sinks, "sink"),
            Places(Operators.Take(BasisSize), sources, matrix.Sources, "source")))];
        if (chain.Any(link => (link.Matrix.TimeExtent, link.Matrix.Period) != (Slices, Period)))
        {
            throw error($"The correlator '{Name}' has a different length on different configurations.");
        }

        (missing, biased) = (new bool[Operators.Count, BasisSize, Slices], new bool[Slices]);
        Array.ForEach(chain, GatherFlags);
    }

    public string Name { get; }

    public Chains Chains { get; }

    public IReadOnlyList<OperatorSpec> Operators { get; }

    public int BasisSize { get; }

    public int Slices { get; }

    /// <summary>T, if the file records it.</summary>
    public int? Period { get; }

    public bool IsRealOnly { get; }

    /// <summary>Each sink with each operator of the basis.</summary>
    public IEnumerable<(int Sink, int Source)> Elements =>
        from a in Enumerable.Range(0, Operators.Count) from b in Enumerable.Range(0, BasisSize) select (a, b);

    /// <summary>C_ab on one configuration, as it was measured.</summary>
    public Complex this[int configuration, int a, int b, int slice] =>
        chain[configuration].Matrix[chain[configuration].Rows[a], chain[configuration].Columns[b], slice];

    /// <summary>The operators of a format that does not name them. They match any others, in order.</summary>
    public static string[] Unnamed(int count) => [.. Enumerable.Range(0, count).Select(a => $"#{a}")];

    /// <summary>Whether every configuration has this value.</summary>
    public bool Has(int a, int b, int slice) => b < BasisSize && !missing[a, b, slice];

    /// <summary>Whether each element, or the one across the diagonal, is there on every configuration.</summary>
    public bool IsWhole(int slice) =>
        slice >= 0 && slice < Slices && Elements.All(e => Has(e.Sink, e.Source, slice) || Has(e.Source, e.Sink, slice));

    /// <summary>Whether any element is biased on this slice on any configuration.</summary>
    public bool IsBiased(int slice) => biased[slice];

    /// <summary>The mean of C_ab and C_ba*, or the one of them that was measured.</summary>
    public Complex Hermitian(int configuration, int a, int b, int slice) =>
        !Has(b, a, slice) ? this[configuration, a, b, slice]
        : !Has(a, b, slice) ? Complex.Conjugate(this[configuration, b, a, slice])
        : (this[configuration, a, b, slice] + Complex.Conjugate(this[configuration, b, a, slice])) / 2;

    public string Label(int a, int b) => $"C[{Operators[a].Name}, {Operators[b].Name}]";

    public InputException Error(string problem) => error(problem);

    private CorrelatorMatrix Find(int configuration)
    {
        var matrices = Chains.Measurements[configuration].Matrices;
        return matrices.FirstOrDefault(matrix => matrix.Name == Name) ?? throw error(
            $"Configuration {Chains.Label(configuration)} has no correlator '{Name}'. "
            + $"It has: {string.Join(", ", matrices.Select(matrix => matrix.Name))}.");
    }

    private int[] Places(
        IEnumerable<OperatorSpec> wanted, IReadOnlyList<string> expected, IReadOnlyList<string> found, string end)
    {
        List<string> present = [.. found is ["#0", ..] && found.Count == expected.Count ? expected : found];
        return [.. wanted.Select(each => present.IndexOf(each.Name) is var place and >= 0 ? place : throw error(
            $"The correlator '{Name}' has no operator '{each.Name}' at its {end}. "
            + $"It has: {string.Join(", ", present)}."))];
    }

    private void GatherFlags((CorrelatorMatrix Matrix, int[] Rows, int[] Columns) link)
    {
        foreach (var (a, b) in Elements)
        {
            for (var slice = 0; slice < Slices; slice++)
            {
                missing[a, b, slice] |= link.Matrix.IsMissing(link.Rows[a], link.Columns[b], slice);
                biased[slice] |= link.Matrix.IsBiased(link.Rows[a], link.Columns[b], slice);
            }
        }
    }
}
