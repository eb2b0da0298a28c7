using System.Buffers.Binary;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>
/// Checks the blocks of an HDF5 file's structure before PureHDF parses them. It verifies none of their checksums, and
/// allocates whatever size a block claims.
/// </summary>
internal static class Hdf5Structure
{
    public const int MostBytes = 16 << 20;

    private const int PrefixBytes = 40;
    private const int HeapHeaderBytes = 16;

    /// <summary>Refuses a damaged block at <paramref name="start"/>, if it is of a kind that can be checked.</summary>
    public static void Check(BinaryFile file, long start)
    {
        Span<byte> prefix = stackalloc byte[PrefixBytes];
        file.Read(start, prefix[..(int)Math.Min(PrefixBytes, file.Length - start)]);
        var isSound = prefix[..4] switch
        {
            var mark when mark.SequenceEqual("OHDR"u8) => MatchesChecksum(Block(ObjectHeaderBytes(prefix))),
            var mark when mark.SequenceEqual("GCOL"u8) => HoldsItsObjects(Block(ClaimedSize(prefix))),
            var mark when mark.SequenceEqual("HEAP"u8) => ClaimedSize(prefix) <= Math.Min(MostBytes, file.Length),
            _ => true,
        };
        if (!isSound)
        {
            throw Damaged();
        }

        byte[] Block(long length)
        {
            var block = length is > 0 and <= MostBytes ? new byte[length] : throw Damaged();
            file.Read(start, block);
            return block;
        }

        InputException Damaged() => file.Error($"It is damaged in its HDF5 structure, in the block at byte {start}.");
    }

    // Both kinds of heap, and the objects in a global one, give their size at byte 8.
    private static long ClaimedSize(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadUInt32LittleEndian(header[8..]);

    // The flags say whether four times and two limits come before the size, and how wide the size is.
    private static long ObjectHeaderBytes(ReadOnlySpan<byte> prefix)
    {
        var flags = prefix[5];
        var (sizeAt, width) = (6 + ((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4), 1 << (flags & 3));
        Span<byte> size = stackalloc byte[sizeof(long)];
        prefix.Slice(sizeAt, width).CopyTo(size);
        return sizeAt + width + BinaryPrimitives.ReadInt64LittleEndian(size) + sizeof(uint);
    }

    private static bool MatchesChecksum(ReadOnlySpan<byte> block) => block.Length > sizeof(uint)
        && PureHdfInternals.Checksum(block[..^sizeof(uint)])
        == BinaryPrimitives.ReadUInt32LittleEndian(block[^sizeof(uint)..]);

    // Objects are padded to 8 bytes, and one numbered 0 ends the list.
    private static bool HoldsItsObjects(ReadOnlySpan<byte> heap)
    {
        var next = (long)HeapHeaderBytes;
        while (next + HeapHeaderBytes <= heap.Length && heap[(int)next..] is not [0, 0, ..])
        {
            next += HeapHeaderBytes + ((ClaimedSize(heap[(int)next..]) + 7) & ~7);
        }

        return next <= heap.Length;
    }
}
