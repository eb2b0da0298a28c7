namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>A spin sum Σ iⁿ w† v of up to four terms, small enough to stay in registers.</summary>
public readonly struct SumTerms
{
    private const int BitsPerTerm = 6;

    // Two bits each for w, v and n; the last term is lowest.
    private readonly int terms;

    private SumTerms(int firstHarmonic, int terms) => (FirstHarmonic, this.terms) = (firstHarmonic, terms);

    internal int FirstHarmonic { get; }

    /// <summary>An empty sum, whose sheet harmonics are numbered from <paramref name="firstHarmonic"/>.</summary>
    public static SumTerms From(int firstHarmonic) => new(firstHarmonic, 0);

    /// <summary>+ w† v, for these spins.</summary>
    public SumTerms Plus(int w, int v) => With(w, v, turns: 0);

    /// <summary>+ i w† v</summary>
    public SumTerms PlusI(int w, int v) => With(w, v, turns: 1);

    /// <summary>- w† v</summary>
    public SumTerms Minus(int w, int v) => With(w, v, turns: 2);

    /// <summary>- i w† v</summary>
    public SumTerms MinusI(int w, int v) => With(w, v, turns: 3);

    internal int W(int term) => terms >> BitsPerTerm * term & 3;

    internal int V(int term) => terms >> BitsPerTerm * term + 2 & 3;

    internal int Turns(int term) => terms >> BitsPerTerm * term + 4 & 3;

    private SumTerms With(int w, int v, int turns) =>
        new(FirstHarmonic, terms << BitsPerTerm | turns << 4 | v << 2 | w);
}
