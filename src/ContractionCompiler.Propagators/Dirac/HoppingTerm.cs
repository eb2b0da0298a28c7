using System.Runtime.CompilerServices;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>-½ Σμ [(1-γμ) Uμ(x) ψ(x+μ) + (1+γμ) Uμ(x-μ)† ψ(x-μ)], antiperiodic in time.</summary>
internal sealed class HoppingTerm<T>
    where T : unmanaged, ILanes<T>
{
    private const int LinkEntries = 9;

    private readonly Checkerboard board;
    private readonly SiteMatrices<T> links;

    public HoppingTerm(GaugeField gauge, Checkerboard board)
    {
        this.board = board;
        links = new SiteMatrices<T>(board.All.Count);
        board.All.ForEach(chunk =>
        {
            for (var site = chunk.First; site < chunk.End; site++)
            {
                StoreLinks(gauge, site);
            }
        });
    }

    /// <summary>Adds the term at one site to <paramref name="sum"/>.</summary>
    [MethodImpl(Compile.AsKernel)]
    public void AddTo(ref Spinor<T> sum, Field<T> psi, int site)
    {
        ref readonly var u = ref links[site];
        var neighbours = board.Neighbours(site);

        // Of all the neighbours, only the one ahead in time is seen for the first time.
        psi.PrefetchAfter(neighbours[Geometry.Time]);

        // 1 ∓ γμ joins spins in two pairs. Each line is one pair: its two off-diagonal entries, then its spins.
        ref readonly var next = ref psi[neighbours[0]];
        Hop<MinusI, PlusI>(u, 0, next[0], next[3], ref sum[0], ref sum[3]);
        Hop<MinusI, PlusI>(u, 0, next[1], next[2], ref sum[1], ref sum[2]);
        next = ref psi[neighbours[1]];
        Hop<PlusOne, PlusOne>(u, 1, next[0], next[3], ref sum[0], ref sum[3]);
        Hop<MinusOne, MinusOne>(u, 1, next[1], next[2], ref sum[1], ref sum[2]);
        next = ref psi[neighbours[2]];
        Hop<MinusI, PlusI>(u, 2, next[0], next[2], ref sum[0], ref sum[2]);
        Hop<PlusI, MinusI>(u, 2, next[1], next[3], ref sum[1], ref sum[3]);
        next = ref psi[neighbours[3]];
        Hop<MinusOne, MinusOne>(u, 3, next[0], next[2], ref sum[0], ref sum[2]);
        Hop<MinusOne, MinusOne>(u, 3, next[1], next[3], ref sum[1], ref sum[3]);

        ref readonly var previous = ref psi[neighbours[4]];
        Hop<PlusI, MinusI>(u, 4, previous[0], previous[3], ref sum[0], ref sum[3]);
        Hop<PlusI, MinusI>(u, 4, previous[1], previous[2], ref sum[1], ref sum[2]);
        previous = ref psi[neighbours[5]];
        Hop<MinusOne, MinusOne>(u, 5, previous[0], previous[3], ref sum[0], ref sum[3]);
        Hop<PlusOne, PlusOne>(u, 5, previous[1], previous[2], ref sum[1], ref sum[2]);
        previous = ref psi[neighbours[6]];
        Hop<PlusI, MinusI>(u, 6, previous[0], previous[2], ref sum[0], ref sum[2]);
        Hop<MinusI, PlusI>(u, 6, previous[1], previous[3], ref sum[1], ref sum[3]);
        previous = ref psi[neighbours[7]];
        Hop<PlusOne, PlusOne>(u, 7, previous[0], previous[2], ref sum[0], ref sum[2]);
        Hop<PlusOne, PlusOne>(u, 7, previous[1], previous[3], ref sum[1], ref sum[3]);
    }

    // The pair's matrix ((1, p), (p*, 1)) has rank one, so the link multiplies one colour vector rather than two.
    [MethodImpl(Compile.AsKernel)]
    private static void Hop<TPhase, TConjugate>(
        in T links,
        nint direction,
        in ColourVector<T> upper,
        in ColourVector<T> lower,
        ref ColourVector<T> upperSum,
        ref ColourVector<T> lowerSum)
        where TPhase : struct, IPhase
        where TConjugate : struct, IPhase
    {
        var red = TPhase.Add(upper.Red, lower.Red);
        var green = TPhase.Add(upper.Green, lower.Green);
        var blue = TPhase.Add(upper.Blue, lower.Blue);
        for (nint row = 0, k = direction * LinkEntries; row < ColourMatrix.Colours; row++, k += ColourMatrix.Colours)
        {
            var moved = (ComplexLanes<T>.Spread(links, k) * red)
                .Plus(ComplexLanes<T>.Spread(links, k + 1), green)
                .Plus(ComplexLanes<T>.Spread(links, k + 2), blue);
            ref var upperColour = ref Unsafe.Add(ref upperSum.Red, row);
            ref var lowerColour = ref Unsafe.Add(ref lowerSum.Red, row);
            upperColour += moved;
            lowerColour = TConjugate.Add(lowerColour, moved);
        }
    }

    // Each site holds the eight links that lead to it, with the -½ and the boundary's sign taken in.
    private void StoreLinks(GaugeField gauge, int site)
    {
        var (geometry, x) = (gauge.Geometry, board.LatticeSite(site));
        var t = geometry.Coordinate(x, Geometry.Time);
        for (var direction = 0; direction < Geometry.Directions; direction++)
        {
            var crossesBoundary = (direction == Geometry.Time && t == gauge.Lattice.T - 1)
                || (direction == Geometry.Opposite(Geometry.Time) && t == 0);
            var link = (crossesBoundary ? 0.5 : -0.5) * gauge.Along(geometry.Neighbour(x, direction), [direction]);
            for (var k = 0; k < LinkEntries; k++)
            {
                links.Set(site, direction * LinkEntries + k, link[k / ColourMatrix.Colours, k % ColourMatrix.Colours]);
            }
        }
    }
}
