using System.Numerics;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>
/// The terms of some quark fields, arranged so that the steps which several of them start with are taken once. That
/// includes part of a step: ten rounds of Gaussian smearing lie on the way to twenty, and one hop on the way to two.
/// </summary>
internal sealed class StepTree
{
    private StepTree(IReadOnlyList<Term> terms)
    {
        Ends = [.. terms.Where(term => term.Ahead.Length == 0).Select(term => (term.Field, term.Weight))];
        var going = terms.Where(term => term.Ahead.Length > 0);
        Branches = [.. going.GroupBy(term => term.Ahead[0].Unit).Select(Branch)];
    }

    /// <summary>The terms whose steps are all taken here, each with the number of its field.</summary>
    public IReadOnlyList<(int Field, Complex Weight)> Ends { get; }

    /// <summary>The ways on from here.</summary>
    public IReadOnlyList<(Run Run, StepTree Next)> Branches { get; }

    /// <summary>The hops, rounds of smearing and projections in the whole tree.</summary>
    public int UnitSteps => Branches.Sum(branch => branch.Run.Count + branch.Next.UnitSteps);

    public static StepTree Of(IReadOnlyList<QuarkField> fields) => new([.. fields.SelectMany((field, number) =>
        field.Terms.Select(term => new Term(number, term.Weight, Runs(term.Steps))))]);

    private static Run[] Runs(QuarkStep[] steps) => [.. steps.Select(RunOf).Where(run => run.Count > 0)];

    private static Run RunOf(QuarkStep step) => step switch
    {
        Gaussian { Count: >= 0 } smearing => new Run(smearing with { Count = 1 }, smearing.Count),
        Displacement { Axis: >= 0 and < SliceLinks.Axes } move =>
            new Run(move with { Hops = Math.Sign(move.Hops) }, Math.Abs(move.Hops)),
        Projection => new Run(step, 1),
        _ => throw new ArgumentException($"A quark cannot take the step {step}.", nameof(step)),
    };

    private static (Run, StepTree) Branch(IGrouping<QuarkStep, Term> terms)
    {
        var shared = terms.Min(term => term.Ahead[0].Count);
        return (new Run(terms.Key, shared), new StepTree([.. terms.Select(term => term.After(shared))]));
    }

    /// <summary>One hop, round of smearing or projection, so many times over.</summary>
    internal readonly record struct Run(QuarkStep Unit, int Count);

    private sealed record Term(int Field, Complex Weight, Run[] Ahead)
    {
        public Term After(int count) => this with
        {
            Ahead = count == Ahead[0].Count
                ? Ahead[1..]
                : [Ahead[0] with { Count = Ahead[0].Count - count }, .. Ahead[1..]],
        };
    }
}
