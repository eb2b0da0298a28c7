namespace ContractionCompiler.Generator.Symmetry;

/// <summary>The algebra of the 16 gamma products, from γμ γν + γν γμ = 2 δμν alone.</summary>
internal static class Clifford
{
    // In the order of GammaProduct.
    private static readonly string[] Indices =
        ["", "1", "2", "3", "4", "5", "15", "25", "35", "45", "12", "13", "14", "23", "24", "34"];

    private static readonly (int Sign, int Set)[] Ordered = Array.ConvertAll(Indices, each => Order(Expand(each)));

    /// <summary>Its indices as they are written: "35" for γ3 γ5.</summary>
    public static string Subscripts(this GammaProduct gamma) => Indices[(int)gamma];

    /// <summary>Its factors among γ1 to γ4, numbered from 0.</summary>
    public static IEnumerable<int> Directions(this GammaProduct gamma) => Expand(gamma.Subscripts());

    /// <summary>The product of γμ over <paramref name="directions"/>.</summary>
    public static (int Sign, GammaProduct Product) Reduce(IEnumerable<int> directions)
    {
        var (sign, set) = Order(directions);
        var index = Array.FindIndex(Ordered, each => each.Set == set);
        return (sign * Ordered[index].Sign, (GammaProduct)index);
    }

    public static SpinMatrix Times(this SpinMatrix a, SpinMatrix b) =>
        a.Times(b, (left, right) => Reduce(left.Directions().Concat(right.Directions())));

    /// <summary>γ4 Γ† γ4 = ±Γ.</summary>
    public static int AdjointSign(this GammaProduct gamma) => Reduce([3, .. gamma.Directions().Reverse(), 3]).Sign;

    /// <summary>C Γᵀ C⁻¹ = ±Γ, where C γμᵀ C⁻¹ = -γμ.</summary>
    public static int ChargeConjugationSign(this GammaProduct gamma) =>
        Reduce(gamma.Directions().Reverse()).Sign * (gamma.Directions().Count() % 2 == 0 ? 1 : -1);

    private static IEnumerable<int> Expand(string indices) => indices.Replace("5", "1234").Select(index => index - '1');

    // Moves each factor left, past the higher ones, into its place in the set; a repeated factor squares to 1.
    private static (int Sign, int Set) Order(IEnumerable<int> directions)
    {
        var (sign, set) = (1, 0);
        foreach (var direction in directions)
        {
            for (var higher = set >> (direction + 1); higher != 0; higher &= higher - 1)
            {
                sign = -sign;
            }

            set ^= 1 << direction;
        }

        return (sign, set);
    }
}
