using System.Buffers.Binary;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>
/// What openQCD exports, all little-endian: the extents with time first, the mean of Re tr over plaquettes, and then
/// for each odd site, with z fastest, its links in the directions +t, -t, +x, -x and so on.
/// </summary>
internal static class OpenQcdFormat
{
    private const int HeaderBytes = 24;
    private const int PlaquetteAt = 16;
    private const int LargestExtent = 4096;

    /// <summary>It has no signature, but no other file starts with four even extents and a plaquette.</summary>
    public static bool Recognises(string path)
    {
        using var file = InputFile.Open(path);
        var bytes = new byte[HeaderBytes];
        return file.CanSeek && file.ReadAtLeast(bytes, HeaderBytes, throwOnEndOfStream: false) == HeaderBytes
            && Geometry.Extents(LatticeIn(bytes)).All(extent => extent is >= 2 and <= LargestExtent && extent % 2 == 0)
            && Math.Abs(PlaquetteIn(bytes)) <= 1.001;
    }

    public static GaugeHeader ReadHeader(BinaryFile file)
    {
        var bytes = new byte[HeaderBytes];
        file.Read(0, bytes);
        var encoding = new ComplexEncoding(IsSingle: false, IsBigEndian: false);
        return new GaugeHeader("openQCD", LatticeIn(bytes), encoding, HeaderBytes, file.Length - HeaderBytes)
        {
            Plaquette = new StatedMean((decimal)PlaquetteIn(bytes)),
            Place = Place,
        };
    }

    private static double PlaquetteIn(byte[] header) =>
        BinaryPrimitives.ReadDoubleLittleEndian(header.AsSpan(PlaquetteAt)) / ColourMatrix.Colours;

    private static Lattice LatticeIn(byte[] header)
    {
        int Extent(int axis) => BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(axis * sizeof(int)));
        return new Lattice(Extent(1), Extent(2), Extent(3), Extent(0));
    }

    // The link in the direction -μ is stored as U_μ(x - μ), with no adjoint.
    private static (int Site, int Mu) Place(Geometry geometry, int link)
    {
        var (pair, direction) = Math.DivRem(link, Geometry.Directions);
        var (lx, ly, lz, _) = geometry.Lattice;
        var (line, even) = Math.DivRem(2 * pair, lz);
        var (t, x, y) = (line / (lx * ly), line / ly % lx, line % ly);
        var z = even + (t + x + y + 1) % 2;
        var site = x + lx * (y + ly * (z + lz * t));
        var mu = (direction / 2 + Geometry.Time) % Geometry.Dimensions;
        return (direction % 2 == 0 ? site : geometry.Neighbour(site, Geometry.Opposite(mu)), mu);
    }
}
