using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// Chooses the fields to store. Where the diagrams use only a few combinations of gammas at a momentum, such as a
/// current along (1,1,1), those are stored in place of their parts.
/// </summary>
internal sealed class FieldPlanner
{
    private readonly Pool<(Place, string), FieldChain> fields = new();
    private readonly HashSet<Place> storesCombinations;

    /// <param name="uses">Each plain field or combination that is used. Its parts differ only in gamma.</param>
    public FieldPlanner(IEnumerable<ImmutableArray<(Complex Weight, MesonField Field)>> uses) =>
        storesCombinations = [.. uses
            .GroupBy(use => Place.Of(use[0].Field))
            .Where(place => place.Select(use => Key(Normalised(use))).Distinct().Count()
                <= place.SelectMany(use => use, (_, part) => part.Field.Gamma).Distinct().Count())
            .Select(place => place.Key)];

    public IEnumerable<FieldChain> Fields => fields.Items.OrderBy(one =>
        (one.Spin.Length, one.Spin[0].Gamma, one.Momentum.X, one.Momentum.Y, one.Momentum.Z));

    public FieldChain Plain(MesonField field) => Stored([(Complex.One, field)]);

    /// <summary>A combination, as a sum of stored fields.</summary>
    public IEnumerable<(Complex Weight, FieldChain Field)> Combination(
        ImmutableArray<(Complex Weight, MesonField Field)> use) =>
        storesCombinations.Contains(Place.Of(use[0].Field))
            ? [(use[0].Weight, Stored(use))]
            : use.Select(part => (part.Weight, Plain(part.Field)));

    private static ImmutableArray<(Complex Weight, GammaProduct Gamma)> Normalised(
        ImmutableArray<(Complex Weight, MesonField Field)> use) =>
        [.. use.Select(part => (Rounding.Clean(part.Weight / use[0].Weight), part.Field.Gamma))];

    private static string Key(ImmutableArray<(Complex Weight, GammaProduct Gamma)> spin) =>
        string.Join(" ", spin.Select(part => $"{Rounding.Key(part.Weight)}*{(int)part.Gamma}"));

    private FieldChain Stored(ImmutableArray<(Complex Weight, MesonField Field)> use)
    {
        var (place, spin) = (Place.Of(use[0].Field), Normalised(use));
        return fields.Get((place, Key(spin)), _ => new FieldChain(place.W, place.V, place.Momentum, spin));
    }

    private sealed record Place(string W, string V, Momentum Momentum)
    {
        public static Place Of(MesonField field) => new(field.W, field.V, field.Momentum);
    }
}
