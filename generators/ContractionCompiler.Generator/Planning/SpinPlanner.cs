using System.Collections.Immutable;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// Chooses the spin basis, and the sums to form in it, that give a kernel's gammas with the fewest flops. For example
/// γ5 and the three γk take 36 complex products a site in the chiral basis, and 24 where γ4 is diagonal.
/// </summary>
internal static class SpinPlanner
{
    public static KernelPlan Plan(ImmutableArray<PlannedField> fields)
    {
        var momenta = fields
            .SelectMany(field => field.Spin, (field, part) => (part.Gamma, field.Momentum))
            .ToLookup(use => use.Gamma, use => use.Momentum);
        return SpinBasis.Candidates
            .Select(basis => new KernelPlan(fields, basis, [.. Sums(basis, momenta)]))
            .OrderBy(plan => plan.Sums.Sum(sum => sum.Cost))
            .First();
    }

    // Gammas can share products only if their entries are in the same places.
    private static IEnumerable<SpinSumPlan> Sums(SpinBasis basis, ILookup<GammaProduct, Momentum> momenta) => momenta
        .Select(uses => new Needed(uses.Key, basis.Entries(uses.Key), [.. uses]))
        .OrderBy(gamma => gamma.Gamma)
        .GroupBy(gamma => gamma.Entries[0].V)
        .SelectMany(family => new[] { Shared([.. family]), [.. family.SelectMany(gamma => Shared([gamma]))] }
            .OrderBy(sums => sums.Sum(sum => sum.Cost))
            .First());

    // Entries that stand in the same ratio in every gamma of a family are summed together, once.
    private static SpinSumPlan[] Shared(Needed[] family)
    {
        var fourier = FourierPlan.For(family.SelectMany(gamma => gamma.Momenta));
        var entries = family[0].Entries;
        return [.. Enumerable.Range(0, 4)
            .GroupBy(row => Enumerable.Range(0, 4).First(other => family.All(gamma =>
                gamma.Entries[row].Phase * entries[other].Phase == gamma.Entries[other].Phase * entries[row].Phase)))
            .Select(rows => new SpinSumPlan(
                [.. rows.Select(row => entries[row] with { Phase = entries[row].Phase / entries[rows.Key].Phase })],
                [.. family.Select(gamma => (gamma.Gamma, gamma.Entries[rows.Key].Phase))],
                fourier))];
    }

    private sealed record Needed(GammaProduct Gamma, ImmutableArray<SpinTerm> Entries, Momentum[] Momenta);
}
