using System.Numerics;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>The spatial links of a gauge field in memory.</summary>
/// <param name="gauge">The gauge field.</param>
/// <param name="name">What to call it in a message: usually a path.</param>
public sealed class SpatialLinks(GaugeField gauge, string name) : ISpatialLinks, IProvenance
{
    private Dictionary<string, object>? notes;

    /// <inheritdoc/>
    public string Name => name;

    /// <inheritdoc/>
    public Lattice Lattice => gauge.Lattice;

    IReadOnlyDictionary<string, object> IProvenance.Notes => notes ??= new() { [Provenance.Gauge] = gauge.Checksum() };

    /// <inheritdoc/>
    public void Read(int time, Span<Complex> destination)
    {
        var sites = Lattice.SliceSites;
        for (var link = 0; link < SliceLinks.Axes * sites; link++)
        {
            var (site, axis) = Math.DivRem(link, SliceLinks.Axes);
            ref var matrix = ref gauge[time * sites + site, axis];
            for (var k = 0; k < LinkMatrix.Entries; k++)
            {
                destination[link * LinkMatrix.Entries + k] = matrix[k / LinkMatrix.Colours, k % LinkMatrix.Colours];
            }
        }
    }
}
