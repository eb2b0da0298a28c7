using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Links, eigenvectors or perambulators that know how they were made. Files keep the notes.</summary>
internal interface IProvenance
{
    IReadOnlyDictionary<string, object> Notes { get; }
}

/// <summary>Eigenvectors whose eigenvalues of -∇² are known.</summary>
internal interface IEigenvalues
{
    IReadOnlyList<double> Eigenvalues(int time);
}

internal static class Provenance
{
    public const string Gauge = "gauge_checksum";

    public static IReadOnlyDictionary<string, object> Of(object? data) =>
        (data as IProvenance)?.Notes ?? new Dictionary<string, object>();

    /// <summary>The checksum of the gauge field that some data were made on, if they tell it.</summary>
    public static string? GaugeOf(object? data) => Of(data).GetValueOrDefault(Gauge) as string;

    public static void RefuseOtherGauge(string name, object data, string? checksum)
    {
        if (checksum is not null && GaugeOf(data) is { } own && own != checksum)
        {
            throw InputException.In(
                name, $"It was made on another gauge field, whose checksum is {own} and not {checksum}.");
        }
    }

    /// <summary>The first note in which two sets of data differ, or null.</summary>
    public static string? Difference(object first, object second)
    {
        var these = Hdf5Notes.Describe(Of(first)).ToDictionary();
        var those = Hdf5Notes.Describe(Of(second)).ToDictionary();
        return these.Keys.Union(those.Keys)
            .Select(name => (Name: name, This: these.GetValueOrDefault(name), That: those.GetValueOrDefault(name)))
            .Where(note => note.This != note.That)
            .Select(note => $"its {note.Name} is {note.This ?? "not given"}, against {note.That ?? "none"}")
            .FirstOrDefault();
    }
}
