using System.Globalization;
using PureHDF;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>Texts and numbers that say where a file came from, kept as the attributes of its group "about".</summary>
internal static class Hdf5Notes
{
    private const string GroupName = "about";

    public static void Write(H5File root, IReadOnlyDictionary<string, object> notes) => root[GroupName] = new H5Group
    {
        Attributes = notes.ToDictionary(
            note => note.Key, note => note.Value is int or double ? note.Value : Text(note.Value)),
    };

    /// <summary>The notes, all as text.</summary>
    public static Dictionary<string, object> Read(Hdf5File file) =>
        (file.Has(GroupName) ? file.AttributeNames(GroupName) : []).Distinct()
            .ToDictionary(name => name, object (name) => string.Join(' ', file.Attribute(GroupName, name)));

    public static IEnumerable<(string Name, string Value)> Describe(IReadOnlyDictionary<string, object> notes) =>
        notes.Select(note => (note.Key, Text(note.Value)));

    public static Fingerprint Add(this Fingerprint fingerprint, IReadOnlyDictionary<string, object> notes) =>
        fingerprint.Add(notes.OrderBy(note => note.Key, StringComparer.Ordinal)
            .SelectMany(note => new[] { note.Key, Text(note.Value) }));

    private static string Text(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
