using System.Runtime.CompilerServices;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>A zeroed array that starts on a cache line and never moves.</summary>
internal readonly unsafe struct AlignedArray<T>
    where T : unmanaged
{
    public const int CacheLine = 64;

    private readonly T[] storage;
    private readonly nint padding;

    public AlignedArray(int length)
    {
        storage = GC.AllocateArray<T>(length + (CacheLine + sizeof(T) - 1) / sizeof(T), pinned: true);
        padding = -(nint)Unsafe.AsPointer(ref storage[0]) & (CacheLine - 1);
        HugePages.Request(Unsafe.AsPointer(ref storage[0]), (long)length * sizeof(T));
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.AddByteOffset(ref storage[index], padding);
    }
}
