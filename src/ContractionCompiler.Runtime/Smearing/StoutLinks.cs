using System.Numerics;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>Links after stout smearing with spatial staples. A slice is smeared each time that it is read.</summary>
public sealed class StoutLinks(ISpatialLinks thin, Stout stout) : ISpatialLinks
{
    /// <inheritdoc/>
    public string Name => thin.Name;

    /// <inheritdoc/>
    public Lattice Lattice => thin.Lattice;

    /// <inheritdoc/>
    public void Read(int time, Span<Complex> destination) =>
        SliceLinks.Read(thin, time).Smeared(stout).Numbers.CopyTo(destination);
}
