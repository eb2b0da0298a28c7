using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>The order in which loops are worked out, and how long each chain is worth keeping.</summary>
internal sealed class LoopSchedule
{
    /// <summary>How many links of crossed loops are kept for others to share.</summary>
    public const int MostLinks = 8;

    private readonly Dictionary<ChainSum, (int First, int Last, int Uses)> lives = [];

    public LoopSchedule(DiagramSet diagrams)
    {
        var loops = diagrams.Elements
            .SelectMany(element => element.Terms)
            .SelectMany(term => term.Loops, (_, shifted) => shifted.Loop)
            .Distinct()
            .ToLookup(loop => loop.IsCrossed);

        // Loops share chains when their momenta are equal or opposite, so those go together.
        Simple = [.. loops[false]
            .OrderBy(loop => UpToSign(loop.Factors.MaxBy(factor => factor.Chain is ChainSum)!.Chain.Momentum))];
        Crossed = [.. loops[true]
            .GroupBy(loop => (loop.Factors[0].Chain, loop.Factors[1].Chain))
            .SelectMany(alike => alike)];

        // Crossed loops come last, and ask for their chains anew at each sink time.
        foreach (var (step, loop) in Simple.Concat(Crossed).Concat(Crossed).Index())
        {
            foreach (var factor in loop.Factors)
            {
                Use(factor.Chain, Math.Min(step, Simple.Count));
            }
        }
    }

    /// <summary>The loops of one or two factors, each a step.</summary>
    public IReadOnlyList<QuarkLoop> Simple { get; }

    /// <summary>The other loops, which together are the last step.</summary>
    public IReadOnlyList<QuarkLoop> Crossed { get; }

    /// <summary>Every chain that has to be computed.</summary>
    public IEnumerable<ChainSum> Chains => lives.Keys;

    public bool IsShared(ChainSum chain) => lives[chain].Uses > 1;

    /// <summary>The first step that needs a chain.</summary>
    public int FirstUse(ChainSum chain) => lives[chain].First;

    /// <summary>The last step that needs a chain, if every shared chain is kept.</summary>
    public int LastUse(ChainSum chain) => lives[chain].Last;

    /// <summary>The links that are multiplied for each pair of times, unless the times come in blocks.</summary>
    public List<Link> ComputedLinks()
    {
        var computed = new List<Link>();
        var kept = new RecentlyUsed<Link, bool>(MostLinks, drop: _ => { });
        foreach (var link in Crossed.SelectMany(loop => loop.Links))
        {
            kept.Get(link with { SourceShift = 0 }, missing =>
            {
                computed.Add(missing);
                return true;
            });
        }

        return computed;
    }

    private static (int, int, int) UpToSign(Momentum p) =>
        (p.X, p.Y, p.Z).CompareTo((0, 0, 0)) < 0 ? (-p.X, -p.Y, -p.Z) : (p.X, p.Y, p.Z);

    private void Use(Chain? chain, int step)
    {
        if (chain is not ChainSum sum)
        {
            return;
        }

        if (lives.TryGetValue(sum, out var life))
        {
            lives[sum] = (life.First, step, life.Uses + 1);
            return;
        }

        lives[sum] = (step, step, 1);
        foreach (var term in sum.Terms)
        {
            Use(term.Left.Chain, step);
            Use(term.Right?.Chain, step);
        }
    }
}
