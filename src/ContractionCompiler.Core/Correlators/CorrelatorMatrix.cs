using System.Numerics;

namespace ContractionCompiler.Correlators;

/// <summary>C_ab(t) = (1/T) Σ_t0 ⟨O_a(t0 + t) O_b(t0)†⟩ on one configuration.</summary>
public sealed class CorrelatorMatrix(string name, IReadOnlyList<string> operators, int timeExtent)
{
    private readonly Complex[,,] values = new Complex[operators.Count, operators.Count, timeExtent];
    private readonly bool[,,] biased = new bool[operators.Count, operators.Count, timeExtent];

    /// <summary>The spec's name for the matrix.</summary>
    public string Name => name;

    /// <summary>The operators' names, in the order of the rows and columns.</summary>
    public IReadOnlyList<string> Operators => operators;

    /// <summary>The number of time slices, T.</summary>
    public int TimeExtent => timeExtent;

    /// <summary>One element at one time separation.</summary>
    public ref Complex this[int sink, int source, int t] => ref values[sink, source, t];

    /// <summary>The place of every value, with t fastest.</summary>
    public IEnumerable<(int Sink, int Source, int T)> Entries() => Entries(operators.Count, timeExtent);

    /// <summary>The place of every value of a matrix of the given size, with t fastest.</summary>
    public static IEnumerable<(int Sink, int Source, int T)> Entries(int operators, int timeExtent) =>
        from sink in Enumerable.Range(0, operators)
        from source in Enumerable.Range(0, operators)
        from t in Enumerable.Range(0, timeExtent)
        select (sink, source, t);

    /// <summary>Whether the value is a biased estimate, because two quark lines share a noise vector.</summary>
    public bool IsBiased(int sink, int source, int t) => biased[sink, source, t];

    /// <summary>Keeps a value out of fits.</summary>
    public void MarkBiased(int sink, int source, int t) => biased[sink, source, t] = true;
}
