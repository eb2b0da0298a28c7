using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Propagators;

/// <summary>Noise vectors η with entries (±1 ± i)/√2. They follow from the seed, so none is kept.</summary>
internal sealed class Noise(PropagatorSettings settings, Lattice lattice, Dilution dilution)
{
    public void CopyTo(int hit, Span<Complex> eta)
    {
        for (var site = 0; site < lattice.Sites; site++)
        {
            AtSite(hit, site, eta.Slice(site * Spinor.Components, Spinor.Components));
        }
    }

    /// <summary>Puts a diluted piece of the noise in each lane. Lanes past the last mode are zero.</summary>
    public void Dilute<T>(int firstMode, Checkerboard board, Field<T> sources)
        where T : unmanaged, ILanes<T>
    {
        var pieces = Enumerable.Range(firstMode, Math.Min(T.Count, dilution.Modes - firstMode))
            .Select(dilution.Decompose).ToArray();
        sources.Sites.ForEach(chunk =>
        {
            sources[chunk].Clear();
            Span<Complex> eta = stackalloc Complex[Spinor.Components];
            for (var place = chunk.First; place < chunk.End; place++)
            {
                var site = board.LatticeSite(place);
                var (t, x) = Math.DivRem(site, lattice.SliceSites);
                for (var lane = 0; lane < pieces.Length; lane++)
                {
                    var (hit, timeClass, spaceClass, component) = pieces[lane];
                    if (dilution.TimeClass[t] == timeClass && dilution.SpaceClass[x] == spaceClass)
                    {
                        AtSite(hit, site, eta);
                        sources[place].AsSpan()[component][lane] = eta[component];
                    }
                }
            }
        });
    }

    private void AtSite(int hit, int site, Span<Complex> eta)
    {
        var random = new RandomStream(RandomUse.Noise, settings.Seed, settings.Configuration, hit, site);
        foreach (ref var entry in eta)
        {
            entry = random.Z4();
        }
    }
}
