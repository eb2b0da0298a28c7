using System.Numerics;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Vectors;
using static ContractionCompiler.Runtime.Files.StoredEigenvectors;

namespace ContractionCompiler.Runtime.Files;

/// <summary>sLapH's files eigenvectors.CFG.TTT, one a slice, with no header: doubles [n, x, y, z, colour].</summary>
internal static partial class SlaphEigenvectors
{
    private static readonly ComplexEncoding Doubles = new(IsSingle: false);

    public static bool Recognises(string path) => File.Exists(path) && Name().IsMatch(Path.GetFileName(path));

    public static SortedDictionary<int, string> Slices(string path) => NumberedFiles.Like(path, Name());

    public static StoredEigenvectors Open(string path, Lattice? stated)
    {
        var slices = Slices(path);
        var extent = Math.Max(slices.Keys.Last() + 1, stated?.T ?? 0);
        if (Enumerable.Range(0, extent).FirstOrDefault(time => !slices.ContainsKey(time), -1) is var missing and >= 0)
        {
            throw InputException.In(path, $"The file of slice {missing} is not beside it.");
        }

        var length = slices.Values.Max(RawArray.LengthOf);
        var lattice = LatticeOf(path, stated?.SliceSites ?? CubeSites(slices[0], length), extent, stated);
        var count = (int)Math.Ceiling((double)length / Doubles.Size / Colours / lattice.SliceSites);
        int[] shape = [count, lattice.X, lattice.Y, lattice.Z, Colours];
        RawArray[] arrays =
            [.. slices.Values.Select(name => new RawArray(name, shape, Doubles).Filling(RawArray.LengthOf(name)))];
        return new StoredEigenvectors(path, new VectorShape(lattice, count), Read)
        {
            Format = "sLapH's eigenvectors",
            Encoding = Doubles,
            Files = [],
        };

        void Read(int time, int n, Span<Complex> vector)
        {
            using var file = BinaryFile.Open(arrays[time].Path);
            using var theirs = new Rented<Complex>(vector.Length);
            arrays[time].Read(file, (long)n * vector.Length, theirs.Span);
            Transpose(lattice, theirs.Span, vector);
        }
    }

    private static void Transpose(Lattice lattice, ReadOnlySpan<Complex> theirs, Span<Complex> ours)
    {
        for (var site = 0; site < lattice.SliceSites; site++)
        {
            var (row, x) = Math.DivRem(site, lattice.X);
            var (z, y) = Math.DivRem(row, lattice.Y);
            theirs.Slice(Colours * (z + lattice.Z * (y + lattice.Y * x)), Colours).CopyTo(ours[(Colours * site)..]);
        }
    }

    // The length gives only N L³. The first vector ends where the sum of squares reaches 1.
    private static int CubeSites(string path, long length)
    {
        const int LongestEdge = 215;
        using var file = BinaryFile.Open(path);
        var (array, summed, norm) = (new RawArray(path, [], Doubles), 0, 0.0);
        for (var edge = 1; edge <= LongestEdge && norm < 1; edge++)
        {
            var sites = edge * edge * edge;
            if (length % ((long)sites * Colours * Doubles.Size) == 0 && length > 0)
            {
                var more = new Complex[Colours * (sites - summed)];
                array.Read(file, (long)Colours * summed, more);
                (summed, norm) = (sites, norm + EigenvectorSignature.Dot(more, more).Real);
                if (Math.Abs(norm - 1) < 1e-6)
                {
                    return sites;
                }
            }
        }

        throw file.Error(
            $"It has no header, and its {length} bytes are not unit vectors on any cube. Give the lattice.");
    }

    [GeneratedRegex(@"^eigenvectors\.[0-9]+\.(?<k>[0-9]{3})$")]
    private static partial Regex Name();
}
