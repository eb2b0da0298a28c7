using System.Numerics;
using ContractionCompiler.Runtime.Fields;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>An entry of a spin matrix that is not zero.</summary>
internal sealed record SpinEntry(int Row, int Column, Complex Value);

/// <summary>The gamma matrices as numbers, in the DeGrand-Rossi basis.</summary>
internal static class SpinMatrices
{
    public const int Spins = 4;

    private static readonly Complex I = Complex.ImaginaryOne;

    // γ1 to γ5: each row has one entry, in the column that is its own number xor a mask.
    private static readonly (int Mask, Complex[] Values)[] Factors =
        [(3, [I, I, -I, -I]), (3, [-1, 1, 1, -1]), (2, [I, -I, -I, I]), (2, [1, 1, 1, 1]), (0, [1, 1, -1, -1])];

    /// <summary>The entry of γ5 for a spin.</summary>
    public static int Gamma5(int spin) => spin < Spins / 2 ? 1 : -1;

    /// <summary>The entries of a sum of gamma products, row by row.</summary>
    public static SpinEntry[] Entries(IEnumerable<(Complex Weight, GammaProduct Gamma)> spin) =>
    [
        .. from row in Enumerable.Range(0, Spins)
           from part in spin
           let entry = Entry(part.Gamma, row)
           group part.Weight * entry.Value by (row, entry.Column) into alike
           let value = alike.Aggregate(Complex.Add)
           where value != Complex.Zero
           select new SpinEntry(alike.Key.row, alike.Key.Column, value),
    ];

    /// <summary>The matrix whose only entry is a 1 on the diagonal, as a sum of gamma products.</summary>
    public static IEnumerable<(Complex Weight, GammaProduct Gamma)> Projector(int spin) =>
        from gamma in Enum.GetValues<GammaProduct>()
        let entry = Entry(gamma, spin)
        where entry.Column == spin
        select (Complex.Conjugate(entry.Value) / Spins, gamma);

    // A product's name spells its factors.
    private static SpinEntry Entry(GammaProduct gamma, int row)
    {
        var entry = new SpinEntry(row, row, Complex.One);
        foreach (var (mask, values) in gamma.ToString().Where(char.IsAsciiDigit).Select(digit => Factors[digit - '1']))
        {
            entry = new(row, entry.Column ^ mask, entry.Value * values[entry.Column]);
        }

        return entry;
    }
}
