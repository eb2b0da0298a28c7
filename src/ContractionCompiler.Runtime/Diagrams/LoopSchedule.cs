namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>The order in which loops are worked out, and how long each chain is worth keeping.</summary>
internal sealed class LoopSchedule
{
    private readonly Dictionary<ChainSum, (int First, int Last, int Uses)> lives = [];

    public LoopSchedule(DiagramSet diagrams)
    {
        // Loops share chains when their momenta are equal or opposite, so those go together.
        Loops = [.. diagrams.Elements
            .SelectMany(element => element.Terms)
            .SelectMany(term => term.Loops, (_, shifted) => shifted.Loop)
            .Distinct()
            .OrderBy(loop => UpToSign(loop.Factors.MaxBy(factor => factor.Chain is ChainSum)!.Chain.Momentum))];

        for (var step = 0; step < Loops.Count; step++)
        {
            foreach (var factor in Loops[step].Factors)
            {
                Use(factor.Chain, step);
            }
        }
    }

    public IReadOnlyList<QuarkLoop> Loops { get; }

    /// <summary>Every chain that has to be computed.</summary>
    public IEnumerable<ChainSum> Chains => lives.Keys;

    public bool IsShared(ChainSum chain) => lives[chain].Uses > 1;

    /// <summary>The first step that needs a chain.</summary>
    public int FirstUse(ChainSum chain) => lives[chain].First;

    /// <summary>The last step that needs a chain, if every shared chain is kept.</summary>
    public int LastUse(ChainSum chain) => lives[chain].Last;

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
