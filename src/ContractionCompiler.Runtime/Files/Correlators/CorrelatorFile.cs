using System.Collections.ObjectModel;
using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Reads and writes the correlators of an ensemble, as CSV or as HDF5.</summary>
public static class CorrelatorFile
{
    /// <summary>Reads either form, told apart by content. The configurations come in increasing order.</summary>
    public static IReadOnlyList<Measurement> Read(string path) => Read(path, out _);

    /// <summary>Reads either form, with the notes that an HDF5 file was written with.</summary>
    public static IReadOnlyList<Measurement> Read(string path, out IReadOnlyDictionary<string, string> notes)
    {
        if (!Hdf5File.Recognises(path))
        {
            notes = ReadOnlyDictionary<string, string>.Empty;
            return CorrelatorCsvReader.Read(path);
        }

        using var file = Hdf5File.Open(path);
        return CorrelatorHdf5.Read(file, out notes);
    }

    /// <summary>Writes the form that the extension names: .csv, or .h5, which alone keeps the notes.</summary>
    public static void Write(
        string path, IReadOnlyList<Measurement> measurements, IReadOnlyDictionary<string, string>? notes = null)
    {
        var isCsv = IsCsv(path);
        RefuseUnfit(path, measurements);
        if (isCsv)
        {
            CorrelatorCsvWriter.Write(path, measurements);
        }
        else
        {
            CorrelatorHdf5.Write(path, measurements, notes ?? ReadOnlyDictionary<string, string>.Empty);
        }
    }

    /// <summary>Refuses a name that <see cref="Write"/> would refuse, before the work of filling it is done.</summary>
    public static void RefuseUnwritable(string path)
    {
        IsCsv(path);
        OutputFile.Create(path).Dispose();
    }

    internal static bool HasBias(this CorrelatorMatrix matrix) =>
        matrix.Entries().Any(entry => matrix.IsBiased(entry.Sink, entry.Source, entry.T));

    private static bool IsCsv(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => true,
        ".H5" or ".HDF5" => false,
        _ => throw InputException.In(path, "The name of a correlator file must end in .csv or .h5."),
    };

    private static void RefuseUnfit(string path, IReadOnlyList<Measurement> measurements)
    {
        if (measurements is [] or [{ Matrices: [] }, ..])
        {
            throw InputException.In(path, "There are no correlators to write.");
        }

        var seen = new HashSet<int>();
        foreach (var (configuration, matrices) in measurements)
        {
            var problem = !seen.Add(configuration) ? "comes twice"
                : !Outline(matrices).SequenceEqual(Outline(measurements[0].Matrices)) ? "has another shape"
                : matrices.FirstOrDefault(m => !IsFinite(m)) is { } bad ? $"has NaN or infinity in '{bad.Name}'"
                : null;
            if (problem is not null)
            {
                throw InputException.In(path, $"It cannot be written: configuration {configuration} {problem}.");
            }
        }
    }

    private static IEnumerable<(string, string, int)> Outline(IReadOnlyList<CorrelatorMatrix> matrices) =>
        matrices.SelectMany(matrix => matrix.Operators.Select(name => (matrix.Name, name, matrix.TimeExtent)));

    private static bool IsFinite(CorrelatorMatrix matrix) =>
        matrix.Entries().All(entry => Complex.IsFinite(matrix[entry.Sink, entry.Source, entry.T]));
}
