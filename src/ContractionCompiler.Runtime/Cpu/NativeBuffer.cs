using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Aligned, uninitialised memory that may be larger than an array and is freed when disposed.</summary>
internal sealed unsafe partial class NativeBuffer : IDisposable
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int UseHugePages = 14;

    public NativeBuffer(long bytes)
    {
        // Huge pages spare the kernels TLB misses and uneven use of the cache's sets.
        var huge = bytes >= 2 * HugePage && OperatingSystem.IsLinux();
        Address = (nint)NativeMemory.AlignedAlloc((nuint)bytes, huge ? HugePage : (nuint)CacheLine);
        if (huge)
        {
            _ = Advise(Address, (nuint)bytes, UseHugePages);
        }
    }

    public nint Address { get; private set; }

    public Span<T> Span<T>(long first, int count)
        where T : unmanaged => new((T*)Address + first, count);

    public void Dispose()
    {
        NativeMemory.AlignedFree((void*)Address);
        Address = 0;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
