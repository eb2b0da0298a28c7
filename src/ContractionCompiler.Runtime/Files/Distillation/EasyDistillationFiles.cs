using System.Numerics;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Vectors;
using static ContractionCompiler.Runtime.Distillation.DistilledSources;
using static ContractionCompiler.Runtime.Files.StoredEigenvectors;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// EasyDistillation's exact distillation, in our gamma basis. Eigenvectors are [t, n, z, y, x, colour], and
/// perambulators [u, t - u, sink spin, source spin, sink n, source n], perhaps with a file for each source slice u.
/// </summary>
internal static partial class EasyDistillationFiles
{
    public static bool HoldsEigenvectors(RawArray array) =>
        array.Shape is [_, _, _, Colours] or [_, _, _, _, _, Colours] and not [_, _, Spins, Spins, Colours, Colours];

    /// <summary>Whether a file with no header is named as their perambulators are.</summary>
    public static bool IsNamedAsPerambulator(string path) => PerambulatorName().IsMatch(path);

    /// <summary>The file of each source slice, if they are kept apart.</summary>
    public static SortedDictionary<int, string>? SliceFiles(string path) =>
        SliceMark().IsMatch(Path.GetFileName(path)) ? NumberedFiles.Like(path, SliceMark()) : null;

    public static StoredEigenvectors OpenEigenvectors(string path, Lattice? stated)
    {
        var array = RawArray.FromNpy(path);
        var shape = array.Shape switch
        {
            [var t, var n, var z, var y, var x, Colours] => new VectorShape(new Lattice(x, y, z, t), n),
            [var t, var n, var sites, Colours] => new VectorShape(LatticeOf(path, sites, t, stated), n),
            _ => throw InputException.In(path, $"It has the shape {array}. Eigenvectors need (T, N, z, y, x, 3)."),
        };
        return BinaryFile.Open(path).HandTo(file => new StoredEigenvectors(
            path, shape, (time, n, vector) => array.Read(file, ((long)time * shape.Count + n) * vector.Length, vector))
        {
            Format = "EasyDistillation's eigenvectors",
            Encoding = array.Encoding,
            Files = [file],
        });
    }

    /// <param name="path">The file, or any one of the source slices' files.</param>
    /// <param name="slices">The time extent, if it is known. A file with no header may need it.</param>
    public static StoredQuark OpenPerambulators(string path, int? slices)
    {
        var files = SliceFiles(path);
        var array = Describe(path, isOneSlice: files is not null, slices);
        var (extent, count) = (array.Shape[0], array.Shape[^1]);
        SourceLayout.RefuseHuge(path, count, Spins * (double)count);
        var classes = files is null
            ? Enumerable.Range(0, extent).ToDictionary(u => u, u => Opener(array, u, place: u))
            : files.ToDictionary(each => each.Key, each => Opener(Sibling(each.Value, each.Key), each.Key, place: 0));
        return new StoredQuark(path, "EasyDistillation's perambulators", Exact(extent, count), classes)
        {
            Encoding = array.Encoding,
        };

        RawArray Sibling(string name, int source) =>
            Describe(name, isOneSlice: true, extent) is var own && own.Shape.SequenceEqual(array.Shape)
            && source < extent
                ? own
                : throw InputException.In(name, $"It is no source slice of {path}, whose shape is {array}.");
    }

    private static RawArray Describe(string path, bool isOneSlice, int? slices)
    {
        var array = RawArray.IsNpy(path) ? RawArray.FromNpy(path) : Measure(path, isOneSlice, slices);
        return array.Shape.SequenceEqual(Shape(isOneSlice, array.Shape.FirstOrDefault(), array.Shape.LastOrDefault()))
            ? array
            : throw InputException.In(path, $"It has the shape {array}. Perambulators need (T, T, 4, 4, N, N), or "
                + "(T, 4, 4, N, N) in a file whose name gives the source slice, as in light.t008.npy.");
    }

    private static int[] Shape(bool isOneSlice, int slices, int count) =>
        isOneSlice ? [slices, Spins, Spins, count, count] : [slices, slices, Spins, Spins, count, count];

    // Twice a square is no square, so with T known the length tells both N and the precision.
    private static RawArray Measure(string path, bool isOneSlice, int? slices)
    {
        const int MostSlices = 1024;
        var length = RawArray.LengthOf(path);
        var mark = CountMark().Match(Path.GetFileName(path));
        var fits = (
            from extent in slices is { } known ? [known] : Enumerable.Range(1, MostSlices)
            from encoding in new ComplexEncoding[] { new(IsSingle: false), new(IsSingle: true) }
            let pairBytes = (long)(isOneSlice ? 1 : extent) * extent * Spins * Spins * encoding.Size
            let count = (int)Math.Round(Math.Sqrt((double)length / pairBytes))
            where count > 0 && pairBytes * count * count == length
            where !mark.Success || count == NumberedFiles.Number(mark.Groups["count"])
            select new RawArray(path, Shape(isOneSlice, extent, count), encoding)).ToList();
        return fits switch
        {
            [var only] => only,
            [] => throw InputException.In(path, $"It has no header that is known, and its {length} bytes are not "
                + $"those of EasyDistillation's perambulators{(slices is null ? "" : $" on {slices} slices")}"
                + $"{(mark.Success ? $" with {mark.Groups["count"]} eigenvectors" : "")}. It may be cut short."),
            _ => throw InputException.In(path, $"It has no header, and its length fits {fits.Count} shapes, such as "
                + $"{fits[0]} and {fits[^1]}. Give the lattice."),
        };
    }

    private static Func<IDistilledBlock> Opener(RawArray array, int source, int place) => () =>
    {
        var (file, extent, count) = (BinaryFile.Open(array.Path), array.Shape[0], array.Shape[^1]);
        return new StoredBlock(Read, [file]);

        void Read(int time, Span<Complex> destination)
        {
            using var theirs = new Rented<Complex>(destination.Length);
            var separation = (time - source + extent) % extent;
            array.Read(file, ((long)place * extent + separation) * destination.Length, theirs.Span);
            for (var run = 0; run < Spins * Spins * count; run++)
            {
                var (spins, sink) = Math.DivRem(run, count);
                var (sinkSpin, sourceSpin) = Math.DivRem(spins, Spins);
                theirs.Span.Slice(run * count, count)
                    .CopyTo(destination[(((sinkSpin * count + sink) * Spins + sourceSpin) * count)..]);
            }
        }
    };

    [GeneratedRegex(@"\.t(?<k>[0-9]{3})(\.|$)", RegexOptions.RightToLeft)]
    private static partial Regex SliceMark();

    [GeneratedRegex(@"\.peram(bulator)?(\.t[0-9]{3})?(\.bin)?$", RegexOptions.IgnoreCase)]
    private static partial Regex PerambulatorName();

    [GeneratedRegex(@"\.nev(?<count>[0-9]{1,5})\b")]
    private static partial Regex CountMark();
}
