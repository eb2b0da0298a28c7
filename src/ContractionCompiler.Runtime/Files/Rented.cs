using System.Buffers;

namespace ContractionCompiler.Runtime.Files;

/// <summary>A buffer borrowed from the shared pool for the length of a using statement.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    private readonly T[] array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(array);
}
