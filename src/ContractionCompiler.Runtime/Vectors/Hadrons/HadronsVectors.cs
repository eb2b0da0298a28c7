using System.Numerics;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>
/// Hadrons' V and W. A checksum covers a whole vector, so opening them reads them once; that pass also finds the zeros
/// of the dilution.
/// </summary>
internal sealed partial class HadronsVectors : IVectorSource
{
    private readonly HadronsVectorSet v;
    private readonly HadronsVectorSet w;
    private readonly int[][] live;

    private HadronsVectors(string name, HadronsVectorSet v, HadronsVectorSet w, VectorFileOptions options)
    {
        (Name, this.v, this.w) = (name, v, w);
        if (v.Components != IVectorSource.Components || w.Components != IVectorSource.Components)
        {
            throw InputException.In(name, "It holds colour vectors, and all-to-all vectors need spin as well.");
        }

        VectorShape.RefuseUnequal(name, v.Shape, w.Shape);
        v.Verify(options);
        live = w.Verify(options);
        if (options.Hits is null && LikelyHits() is > 1 and var hits)
        {
            options.Warn?.Invoke($"{name}: Each pattern of dilution occurs {hits} times. If these are {hits} hits, "
                + "give the numbers of hits and of low modes, because Hadrons does not divide by the hits.");
        }
    }

    public string Name { get; }

    public Lattice Lattice => v.Shape.Lattice;

    public int Modes => v.Shape.Count;

    public static HadronsVectors Open(string path, VectorFileOptions options) =>
        HadronsVectorSet.Open(path).HandTo(v =>
            HadronsVectorSet.Open(PathOfW(path)).HandTo(w => new HadronsVectors(path, v, w, options)));

    /// <summary>Where the W are: stem_v.100.bin goes with stem_w.100.bin.</summary>
    public static string PathOfW(string pathOfV)
    {
        var path = Path.TrimEndingDirectorySeparator(pathOfV);
        var name = Path.GetFileName(path);
        if (VMark().Match(name) is not { Success: true } mark)
        {
            throw InputException.In(
                pathOfV, "Name Hadrons' V vectors, as in stem_v.100.bin. The W are found beside them.");
        }

        var pathOfW = $"{path[..^name.Length]}{name[..mark.Index]}_w{name[(mark.Index + mark.Length)..]}";
        return Path.Exists(pathOfW)
            ? pathOfW
            : throw InputException.In(pathOfV, $"Its W vectors, {pathOfW}, are missing.");
    }

    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination) =>
        (kind == VectorKind.V ? v : w)[mode].Read(time, firstSite, destination);

    public int LiveComponents(int mode, int time) => live[mode][time];

    public void Dispose()
    {
        v.Dispose();
        w.Dispose();
    }

    private int LikelyHits() =>
        live.Where(masks => masks.Any(mask => BitOperations.PopCount((uint)mask) < IVectorSource.Components / 2))
            .CountBy(masks => string.Join(',', masks))
            .Select(pattern => pattern.Value).Distinct().ToArray() is [var repeats] ? repeats : 1;

    [GeneratedRegex(@"_v(?=\.|$)", RegexOptions.RightToLeft)]
    private static partial Regex VMark();
}
