using System.Collections.Concurrent;
using System.Globalization;
using PureHDF;
using PureHDF.VOL.Native;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>An HDF5 file that many threads may read. Whatever is wrong with it is refused under its name.</summary>
internal sealed class Hdf5File : IDisposable
{
    private const int FirstUserBlock = 512;
    private const int MostAttributeValues = 1 << 16;

    // PureHDF reads through one position, so each thread borrows a view of its own.
    private readonly ConcurrentStack<(NativeFile Root, Hdf5Stream Stream)> views = [];

    private Hdf5File(BinaryFile file, ChunkCache cache) => (File, Cache) = (file, cache);

    public BinaryFile File { get; }

    public ChunkCache Cache { get; }

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool Recognises(string path) =>
        BinaryFile.Holds(path, 0, Signature) || BinaryFile.Holds(path, FirstUserBlock, Signature);

    public static Hdf5File Open(string path, ChunkCache? cache = null) => Recognises(path)
        ? new Hdf5File(BinaryFile.Open(path), cache ?? new ChunkCache())
        : throw InputException.In(path, "This is not an HDF5 file.");

    public bool Has(string name) => Use((root, _) => root.LinkExists(name));

    public string[] Children(string group = "/") =>
        Use((root, _) => root.Group(group).Children().Select(child => child.Name).ToArray());

    /// <summary>Opens a dataset. Chunks that were never written read as its fill value, or else are refused.</summary>
    public Hdf5Dataset Dataset(string name, bool mayHaveGaps = false) => Has(name)
        ? Use((root, stream) => new Hdf5Dataset(this, name, (NativeDataset)root.Dataset(name), stream, mayHaveGaps))
        : throw File.Error($"It has no dataset '{name}'.");

    public string[] AttributeNames(string owner) =>
        Use((root, _) => root.Get(owner).Attributes().Select(attribute => attribute.Name).ToArray());

    /// <summary>An attribute's values as text, numbers included; none if it is absent or of another type.</summary>
    public string[] Attribute(string owner, string name) =>
        Use((root, _) => root.Get(owner).AttributeExists(name) ? Texts(root.Get(owner).Attribute(name)) : []);

    public int[] WholeNumbers(string owner, string name) =>
    [
        .. Attribute(owner, name).Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw File.Error($"Its attribute '{name}' is not a whole number.")),
    ];

    public int? WholeNumber(string owner, string name) => WholeNumbers(owner, name) is [var number] ? number : null;

    /// <summary>Runs one operation of PureHDF's, whose failures are of every type.</summary>
    public T Use<T>(Func<NativeFile, Hdf5Stream, T> operation)
    {
        try
        {
            var view = views.TryPop(out var idle) ? idle : OpenView();
            try
            {
                view.Stream.BeginOperation();
                return operation(view.Root, view.Stream);
            }
            finally
            {
                views.Push(view);
            }
        }
        catch (Exception error) when (error is not InputException)
        {
            throw error.GetBaseException() as InputException ?? File.Error(Explain(error.GetBaseException()), error);
        }
    }

    public void Dispose()
    {
        while (views.TryPop(out var view))
        {
            view.Root.Dispose();
        }

        File.Dispose();
    }

    private (NativeFile Root, Hdf5Stream Stream) OpenView()
    {
        var stream = new Hdf5Stream(File);
        return (H5File.Open(stream), stream);
    }

    private static string Explain(Exception error) => error.Message switch
    {
        var text when text.Contains("Fletcher32", StringComparison.Ordinal) =>
            "It is damaged: a chunk does not match its Fletcher-32 checksum.",
        var text when text.StartsWith("Could not find filter", StringComparison.Ordinal) =>
            $"It is compressed with the filter '{text.Split('\'')[1]}', and only gzip can be read. "
            + "Write it again with gzip or with no compression.",
        var text => $"It is damaged, or uses a part of HDF5 that cannot be read. ({text})",
    };

    private static string[] Texts(IH5Attribute attribute) => (attribute.Type.Class, attribute.Type.Size) switch
    {
        _ when attribute.Space.Dimensions.Aggregate(1.0, (count, extent) => count * extent) > MostAttributeValues => [],
        (H5DataTypeClass.String or H5DataTypeClass.VariableLength, _) => Texts<string>(attribute),
        (H5DataTypeClass.FloatingPoint, sizeof(float)) => Texts<float>(attribute),
        (H5DataTypeClass.FloatingPoint, sizeof(double)) => Texts<double>(attribute),
        (H5DataTypeClass.FixedPoint, sizeof(int)) => Texts<int>(attribute),
        (H5DataTypeClass.FixedPoint, sizeof(long)) => Texts<long>(attribute),
        _ => [],
    };

    private static string[] Texts<T>(IH5Attribute attribute) =>
        [.. attribute.Read<T[]>().Select(value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")];
}
