using System.Reflection;
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>What PureHDF knows but does not show. Without it, some files would be misread in silence.</summary>
internal static class PureHdfInternals
{
    /// <summary>"LittleEndian" or "BigEndian" for a real; null for any other type.</summary>
    public static string? ByteOrder(this IH5DataType type) =>
        type.Class == H5DataTypeClass.FloatingPoint
            ? Follow(type, "_dataType", "BitField", "ByteOrder")?.ToString()
            : null;

    /// <summary>Whether a dataset's chunks are listed in an array, rather than in a B-tree.</summary>
    public static bool HasArrayIndex(this NativeDataset dataset) =>
        Follow(dataset, "InternalDataLayout", "Properties", "IndexingInformation")?.GetType().Name
            is not (null or "BTree2IndexingInformation");

    /// <summary>Whether a dataset's chunks carry Fletcher-32 checksums.</summary>
    public static bool HasChecksums(this NativeDataset dataset) =>
        Follow(dataset, "InternalFilterPipeline", "FilterDescriptions") is Array filters
        && filters.Cast<object>().Any(filter => Follow(filter, "Identifier") is Fletcher32Filter.Id);

    /// <summary>The checksum that ends a block of a file's structure.</summary>
    public static uint Checksum(ReadOnlySpan<byte> block) => JenkinsLookup3(null, block, 0);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern uint JenkinsLookup3(
        [UnsafeAccessorType("PureHDF.ChecksumUtils, PureHDF")] object? owner, ReadOnlySpan<byte> bytes, uint seed);

    private static object? Follow(object start, params string[] members) => members.Aggregate((object?)start, Member);

    private static object? Member(object? owner, string name)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var type = owner?.GetType();
        return type?.GetField(name, Any)?.GetValue(owner) ?? type?.GetProperty(name, Any)?.GetValue(owner);
    }
}
