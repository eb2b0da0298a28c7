using System.Collections.ObjectModel;
using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Reads an ensemble's correlators, as ours, gvar's or Hadrons', and writes them as CSV or HDF5.</summary>
public static class CorrelatorFile
{
    /// <summary>Reads any form, told apart by content. Each replica's configurations are in increasing order.</summary>
    public static IReadOnlyList<Measurement> Read(string path) => Read(path, out _);

    /// <summary>Reads any form, with the notes that an HDF5 file was written with.</summary>
    public static IReadOnlyList<Measurement> Read(string path, out IReadOnlyDictionary<string, string> notes)
    {
        (_, var measurements, notes) = Open(path, new CorrelatorOptions());
        return measurements;
    }

    /// <summary>Reads any form, or a folder of Hadrons' files.</summary>
    public static IReadOnlyList<Measurement> Read(string path, CorrelatorOptions options) =>
        Open(path, options).Measurements;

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

    internal static CorrelatorContents Open(string path, CorrelatorOptions options)
    {
        if (Directory.Exists(path))
        {
            return HadronsCorrelators.Read(path, options);
        }

        if (Hdf5File.Recognises(path))
        {
            using var file = Hdf5File.Open(path);
            return HadronsMesonFile.Recognises(file)
                ? HadronsCorrelators.Read(path, options)
                : CorrelatorHdf5.Read(file);
        }

        using var text = new TextPieces(path);
        return HadronsMesonFile.Recognises(text) ? HadronsCorrelators.Read(path, options)
            : GvarDataset.Recognises(text) ? GvarDataset.Read(text, options)
            : CorrelatorCsvReader.Read(text, options);
    }

    internal static bool HasGaps(this CorrelatorMatrix matrix) =>
        matrix.Entries().Any(entry => matrix.IsMissing(entry.Sink, entry.Source, entry.T));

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

        var seen = new HashSet<(string, int)>();
        foreach (var measurement in measurements)
        {
            var (configuration, matrices) = measurement;
            var problem = !seen.Add((measurement.Replica, configuration)) ? "comes twice"
                : !double.IsFinite(measurement.Weight) ? "has a weight that is not finite"
                : !Outline(matrices).SequenceEqual(Outline(measurements[0].Matrices)) ? "has another shape"
                : matrices.FirstOrDefault(m => !IsFinite(m)) is { } bad ? $"has NaN or infinity in '{bad.Name}'"
                : null;
            if (problem is not null)
            {
                throw InputException.In(path, $"It cannot be written: configuration {configuration} {problem}.");
            }
        }
    }

    private static IEnumerable<string> Outline(IReadOnlyList<CorrelatorMatrix> matrices) => matrices.SelectMany(m =>
        (string[])[m.Name, $"{m.Sinks.Count} {m.TimeExtent} {m.Period} {m.IsRealOnly}", .. m.Sinks, .. m.Sources]);

    private static bool IsFinite(CorrelatorMatrix matrix) =>
        matrix.Entries().All(entry => Complex.IsFinite(matrix[entry.Sink, entry.Source, entry.T]));
}
