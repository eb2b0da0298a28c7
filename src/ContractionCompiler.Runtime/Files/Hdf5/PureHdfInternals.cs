using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>Two facts that PureHDF parses but does not show. Without them, some files would be misread in silence.</summary>
internal static class PureHdfInternals
{
    /// <summary>"LittleEndian" or "BigEndian" for a real; null for any other type.</summary>
    public static string? ByteOrder(this IH5DataType type) =>
        type.Class == H5DataTypeClass.FloatingPoint ? Follow(type, "_dataType", "BitField", "ByteOrder")?.ToString() : null;

    /// <summary>Whether a dataset's chunks are listed in an array, rather than in a B-tree.</summary>
    public static bool HasArrayIndex(this NativeDataset dataset) =>
        Follow(dataset, "InternalDataLayout", "Properties", "IndexingInformation")?.GetType().Name
            is not (null or "BTree2IndexingInformation");

    private static object? Follow(object start, params string[] members) => members.Aggregate((object?)start, (owner, name) =>
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var type = owner?.GetType();
        return type?.GetField(name, Any)?.GetValue(owner) ?? type?.GetProperty(name, Any)?.GetValue(owner);
    });
}
