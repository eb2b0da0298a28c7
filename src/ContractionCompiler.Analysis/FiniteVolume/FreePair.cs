using System.Collections.Concurrent;

namespace ContractionCompiler.Analysis;

/// <summary>The momenta of two pions that do not interact.</summary>
internal sealed record FreePair(Momentum First, Momentum Second)
{
    /// <summary>Beyond the reach of <see cref="ZetaSum"/> in every direction.</summary>
    private const int LargestMomentum = 7;

    private static readonly ConcurrentDictionary<Irrep, FreePair[]> Known = new();

    /// <summary>One pair for each free level of an irrep: those with b·(p1 - p2) ≠ 0.</summary>
    public static IReadOnlyList<FreePair> In(Irrep irrep) => Known.GetOrAdd(irrep, Find);

    private static FreePair[] Find(Irrep irrep)
    {
        var pairs = new Dictionary<long, FreePair>();
        foreach (var first in LatticeVectors.Cube(-LargestMomentum, LargestMomentum + irrep.Frame.X + irrep.Frame.Z))
        {
            var second = irrep.Frame.Minus(first);
            if (first.Squared >= second.Squared && second.Squared <= LargestMomentum * LargestMomentum
                && irrep.Polarisation.Dot(first.Minus(second)) != 0)
            {
                pairs.TryAdd(((long)first.Squared << 32) + second.Squared, new FreePair(first, second));
            }
        }

        return [.. pairs.Values];
    }
}
