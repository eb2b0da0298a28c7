using System.Numerics;
using ContractionCompiler.Runtime.Files;
using static System.FormattableString;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>Reads a file's links, and holds them to everything that its header says.</summary>
internal sealed class LinkReader(BinaryFile file, GaugeHeader header)
{
    private const int SitesAtOnce = 1024;

    // Far above the rounding of single precision, and far below what a wrong layout gives.
    private const double UnitarityTolerance = 1e-4;

    public GaugeField Read()
    {
        CheckSize();
        var field = new GaugeField(header.Lattice);
        for (var first = 0; first < field.Geometry.Sites; first += SitesAtOnce)
        {
            ReadSites(field, first, Math.Min(SitesAtOnce, field.Geometry.Sites - first));
        }

        if (header.Checksum is { } checksum && checksum.Found != checksum.Stated)
        {
            throw file.Error($"It is damaged: its checksum is {checksum.Found}, but should be {checksum.Stated}.");
        }

        CheckUnitarity(field);
        Check("plaquette", header.Plaquette, field.Plaquette);
        Check("link trace", header.LinkTrace, field.LinkTrace);
        return field;
    }

    private void CheckSize()
    {
        var lattice = header.Lattice;
        if (!Geometry.IsPossible(lattice))
        {
            throw file.Error($"Its header claims a lattice of {lattice}; the limit is {Geometry.MostSites} sites.");
        }

        var needed = lattice.Sites * header.SiteBytes;
        if (needed != header.Length)
        {
            throw file.Error($"It is cut short or damaged: {lattice} in {header.Encoding.Precision} precision takes "
                + $"{needed} bytes of links, and it has {header.Length}.");
        }
    }

    private void ReadSites(GaugeField field, int first, int count)
    {
        using var bytes = new Rented<byte>(count * header.SiteBytes);
        using var entries = new Rented<Complex>(count * header.SiteEntries);
        file.Read(header.Offset + (long)first * header.SiteBytes, bytes.Span);
        header.Checksum?.Add(first, bytes.Span, header);
        header.Encoding.Decode(bytes.Span, entries.Span);
        for (var link = 0; link < count * Geometry.Dimensions; link++)
        {
            var u = entries.Span[(link * header.Rows * ColourMatrix.Colours)..];
            var (upper, middle) = (new ColourRow(u[0], u[1], u[2]), new ColourRow(u[3], u[4], u[5]));
            var (site, mu) = header.Place(field.Geometry, first * Geometry.Dimensions + link);
            field[site, mu] = header.Rows == 2
                ? ColourMatrix.FromTwoRows(upper, middle)
                : new ColourMatrix(upper, middle, new ColourRow(u[6], u[7], u[8]));
        }
    }

    private void CheckUnitarity(GaugeField field)
    {
        var openFrom = field.Geometry.Sites - (field.IsOpenInTime() ? field.Lattice.SliceSites : 0);
        for (var site = 0; site < field.Geometry.Sites; site++)
        {
            for (var mu = 0; mu < (site < openFrom ? Geometry.Dimensions : Geometry.Time); mu++)
            {
                var link = field[site, mu];
                if (!(Math.Sqrt((link * link.Adjoint() - ColourMatrix.Identity).SquaredNorm) <= UnitarityTolerance))
                {
                    var x = Enumerable.Range(0, Geometry.Dimensions).Select(nu => field.Geometry.Coordinate(site, nu));
                    var place = $"the {"xyzt"[mu]} link at ({string.Join(", ", x)})";
                    throw file.Error($"It is damaged: {place} is not unitary.");
                }
            }
        }
    }

    private void Check(string name, StatedMean? stated, Func<double> measure)
    {
        if (stated is not null && measure() is var found && !stated.Matches(found))
        {
            throw file.Error(Invariant($"Its links have the {name} {found:F10}, but its header says {stated.Value}."));
        }
    }
}
