using System.Numerics;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>One meson field in Hadrons' layout and normalisation.</summary>
internal sealed class MesonFieldFile : IDisposable
{
    private const int MostElements = 100_000_000;

    private readonly Hdf5File file;
    private readonly Hdf5ComplexArray matrix;

    public MesonFieldFile(Hdf5File file, string name)
    {
        (this.file, Name) = (file, name);
        (Lattice, LowModes) = (ReadLattice(file), file.WholeNumber("/", MesonFieldLayout.LowModesAttribute));
        Hits = file.WholeNumber("/", MesonFieldLayout.HitsAttribute);

        // Hadrons fills a file block by block, so one from a killed job is valid, but has gaps.
        matrix = new Hdf5ComplexArray(file.Dataset($"{name}/{MesonFieldLayout.Matrix}", mayHaveGaps: Lattice is null));
        (TimeExtent, Rows, Columns) = matrix.Dataset.Shape is [var t, var rows, var columns]
            && t == (Lattice?.T ?? t) && (long)rows * columns <= MostElements
            ? (t, rows, columns)
            : throw matrix.Dataset.Error($"has the shape {Hdf5Dataset.Describe(matrix.Dataset.Shape)}, "
                + $"not (T, left, right) with at most {MostElements} elements a slice.");
    }

    public string Path => file.File.Path;

    public string Name { get; }

    /// <summary>The lattice, which only the files that we write record.</summary>
    public Lattice? Lattice { get; }

    /// <summary>How many of the first rows are low modes, if the file says.</summary>
    public int? LowModes { get; }

    /// <summary>The hits of its rows' propagator. A file that records them has been divided by them already.</summary>
    public int? Hits { get; }

    public int TimeExtent { get; }

    public int Rows { get; }

    public int Columns { get; }

    public ComplexEncoding Encoding => matrix.Encoding;

    public bool HasChecksums => matrix.Dataset.HasChecksums;

    /// <summary>The name of the field that a file holds, if it holds one.</summary>
    public static string? NameIn(Hdf5File file) =>
        file.Children() is [var name] && file.Has($"{name}/{MesonFieldLayout.Matrix}") ? name : null;

    public void Read(int time, Span<Complex> values) => matrix.Read((long)time * Rows * Columns, values);

    /// <summary>Reads the whole field, which verifies it, and describes any part that is nothing but zeros.</summary>
    public string? FindZeros()
    {
        var (values, isLive) = (new Complex[Rows * Columns], new bool[Rows * Columns]);
        var emptySlices = new List<int>();
        for (var time = 0; time < TimeExtent; time++)
        {
            Read(time, values);
            for (var k = 0; k < values.Length; k++)
            {
                isLive[k] |= values[k] != Complex.Zero;
            }

            if (!values.ContainsAnyExcept(Complex.Zero))
            {
                emptySlices.Add(time);
            }
        }

        // Dilution empties a row on some slices, but not on all of them.
        var dead = Enumerable.Range(0, isLive.Length).Where(k => !isLive[k]);
        return dead.Any()
            ? $"{dead.Count()} elements, within rows {dead.First() / Columns} to {dead.Last() / Columns} and columns "
                + $"{dead.Min(k => k % Columns)} to {dead.Max(k => k % Columns)}, are zero at every time"
            : emptySlices is [var first, ..] ? $"{emptySlices.Count} time slices, from t = {first}, are all zero"
            : null;
    }

    public void Dispose() => file.Dispose();

    private static Lattice? ReadLattice(Hdf5File file)
    {
        if (file.WholeNumber("/", MesonFieldLayout.VersionAttribute) is not { } version)
        {
            return null;
        }

        return MesonFieldLayout.Format.Accepts(file, version)
            && file.WholeNumbers("/", MesonFieldLayout.LatticeAttribute)
                is [> 0 and var x, > 0 and var y, > 0 and var z, var t]
            && (double)x * y * z <= int.MaxValue
            ? new Lattice(x, y, z, t)
            : throw file.File.Error("It is damaged: it does not give a possible lattice.");
    }
}
