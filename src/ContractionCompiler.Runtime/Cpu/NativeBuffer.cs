using System.Buffers;
using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Aligned, uninitialised memory that may be larger than an array and is freed when disposed.</summary>
internal sealed unsafe partial class NativeBuffer : IDisposable
{
    private const int CacheLine = 64;
    private const int ReadAndWrite = 0x3;
    private const int PrivateAndAnonymous = 0x22;
    private const int UseHugePages = 14;

    private readonly bool isMapped;

    public NativeBuffer(long bytes)
    {
        // Huge pages save page faults and TLB misses. Linux joins neighbouring mappings, so smaller buffers share them.
        Bytes = bytes;
        var mapping = bytes >= 1 << 20 && OperatingSystem.IsLinux()
            ? Map(0, (nuint)bytes, ReadAndWrite, PrivateAndAnonymous, -1, 0)
            : -1;
        isMapped = mapping != -1;
        Address = isMapped ? mapping : (nint)NativeMemory.AlignedAlloc((nuint)bytes, CacheLine);
        if (isMapped)
        {
            _ = Advise(Address, (nuint)bytes, UseHugePages);
        }
    }

    public nint Address { get; private set; }

    public long Bytes { get; }

    public Span<T> Span<T>(long first, int count)
        where T : unmanaged => new((T*)Address + first, count);

    public Memory<T> Memory<T>(long first, int count)
        where T : unmanaged => new Window<T>((T*)Address + first, count).Memory;

    public void Dispose()
    {
        if (isMapped && Address != 0)
        {
            _ = Unmap(Address, (nuint)Bytes);
        }
        else
        {
            NativeMemory.AlignedFree((void*)Address);
        }

        Address = 0;
    }

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial nint Map(nint address, nuint length, int protection, int flags, int file, long offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(nint address, nuint length);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);

    private sealed class Window<T>(T* start, int count) : MemoryManager<T>
        where T : unmanaged
    {
        public override Span<T> GetSpan() => new(start, count);

        public override MemoryHandle Pin(int elementIndex = 0) => new(start + elementIndex);

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }
}
