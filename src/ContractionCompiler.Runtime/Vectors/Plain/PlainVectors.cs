using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Reads the datasets /v and /w of an HDF5 file.</summary>
internal sealed class PlainVectors : IVectorSource
{
    public const string LowModesAttribute = "low_modes";
    public const string HitsAttribute = "hits";

    private readonly Hdf5File file;
    private readonly VectorShape shape;
    private readonly Hdf5ComplexArray v;
    private readonly Hdf5ComplexArray w;

    public PlainVectors(Hdf5File file)
    {
        this.file = file;
        Hits = Format.Matches(file) ? file.WholeNumber("/", HitsAttribute) : null;

        // A diluted W may be written only where it is not zero.
        v = new Hdf5ComplexArray(file.Dataset(DataName(VectorKind.V)));
        w = new Hdf5ComplexArray(file.Dataset(DataName(VectorKind.W), mayHaveGaps: true));
        shape = VectorShape.Of(v.Dataset);
        VectorShape.RefuseUnequal(Name, shape, VectorShape.Of(w.Dataset));
        LowModes = file.WholeNumber("/", LowModesAttribute);
        if (LowModes < 0 || LowModes > Modes)
        {
            throw file.File.Error($"It claims {LowModes} low modes, but holds {Modes} modes in all.");
        }
    }

    /// <summary>The mark on the files that we write. Those of other programs need none.</summary>
    public static Hdf5Format Format { get; } = new("wickc plain vectors", 1);

    public string Name => file.File.Path;

    public Lattice Lattice => shape.Lattice;

    public int Modes => shape.Count;

    public int? LowModes { get; }

    /// <summary>The number of hits that V is known to be divided by already.</summary>
    public int? Hits { get; }

    public ComplexEncoding Encoding => v.Encoding;

    public bool HasChecksums => v.Dataset.HasChecksums && w.Dataset.HasChecksums;

    public static string DataName(VectorKind kind) => kind == VectorKind.V ? "v" : "w";

    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination) =>
        (kind == VectorKind.V ? v : w).Read(shape.IndexOf(mode, time, firstSite), destination);

    public void Dispose() => file.Dispose();
}
