using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// A spin basis in which every gamma product has one entry in each row. Spins a &lt; b = a xor Partner are replaced by
/// q_a + Phase q_b and q_a - Phase q_b; with no partner this is the basis of the input.
/// </summary>
internal sealed record SpinBasis(int Partner, Complex Phase)
{
    // The DeGrand-Rossi γ1 to γ4: the column and the value of each row's entry.
    private static readonly (int Column, Complex Value)[][] Generators =
    [
        [(3, Complex.ImaginaryOne), (2, Complex.ImaginaryOne), (1, -Complex.ImaginaryOne), (0, -Complex.ImaginaryOne)],
        [(3, -1), (2, 1), (1, 1), (0, -1)],
        [(2, Complex.ImaginaryOne), (3, -Complex.ImaginaryOne), (0, -Complex.ImaginaryOne), (1, Complex.ImaginaryOne)],
        [(2, 1), (3, 1), (0, 1), (1, 1)],
    ];

    /// <summary>The bases that the planner compares, the cheapest to reach first.</summary>
    public static ImmutableArray<SpinBasis> Candidates { get; } =
    [
        new(0, Complex.One),
        .. from phase in new[] { Complex.One, Complex.ImaginaryOne }
           from partner in Enumerable.Range(1, 3)
           select new SpinBasis(partner, phase),
    ];

    public IEnumerable<(int A, int B)> Pairs =>
        Enumerable.Range(0, 4).Select(a => (A: a, B: a ^ Partner)).Where(pair => pair.A < pair.B);

    /// <summary>
    /// The entries of the matrix that gives w† Γ v from w and v in this basis: U Γ U† / 4, as U U† = 2.
    /// </summary>
    public ImmutableArray<SpinTerm> Entries(GammaProduct gamma)
    {
        var spins = Enumerable.Range(0, 4).ToArray();
        var original = spins.Select(row => Entry(gamma, row)).ToArray();
        return [..
            from w in spins
            from v in spins
            let value = spins.Aggregate(Complex.Zero, (sum, a) =>
                sum + Change(w, a) * original[a].Value * Complex.Conjugate(Change(v, original[a].Column)))
            where value != Complex.Zero
            select new SpinTerm(Partner == 0 ? value : value / 4, w, v)];
    }

    private static (int Column, Complex Value) Entry(GammaProduct gamma, int row) => gamma.Directions().Aggregate(
        (Column: row, Value: Complex.One),
        (so, mu) => (Generators[mu][so.Column].Column, so.Value * Generators[mu][so.Column].Value));

    private Complex Change(int to, int from) =>
        from != to && from != (to ^ Partner) ? Complex.Zero
        : from <= (from ^ Partner) ? Complex.One
        : from == to ? -Phase
        : Phase;
}
