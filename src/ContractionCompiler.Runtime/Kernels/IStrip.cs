namespace ContractionCompiler.Runtime.Kernels;

/// <summary>
/// Half of a tile in SIMD registers, which takes three real products for a complex one. Each method sums over the
/// colours of one spin of three W and of a tile's width of V. The products that the real and imaginary parts have in
/// common come first, then <see cref="Share"/>, and then the rest.
/// </summary>
public interface IStrip
{
    /// <summary>The number of rows.</summary>
    const int Rows = ITile.Rows / 2;

    /// <summary>The real numbers that a complex one is packed as.</summary>
    const int Parts = 3;

    /// <summary>The number of columns.</summary>
    static abstract int Columns { get; }

    /// <summary>The size of one real number.</summary>
    static abstract int ScalarBytes { get; }

    /// <summary>Adds the shared products of w v.</summary>
    void AddShared(nint w, nint v);

    /// <summary>Subtracts them.</summary>
    void SubtractShared(nint w, nint v);

    /// <summary>Adds i times them.</summary>
    void AddSharedTimesI(nint w, nint v);

    /// <summary>Subtracts i times them.</summary>
    void SubtractSharedTimesI(nint w, nint v);

    /// <summary>Multiplies the sum so far by 1 + i, which is only a copy if it is real.</summary>
    void Share(bool isReal);

    /// <summary>Adds the rest of w v.</summary>
    void Add(nint w, nint v);

    /// <summary>Subtracts it.</summary>
    void Subtract(nint w, nint v);

    /// <summary>Adds i times it.</summary>
    void AddTimesI(nint w, nint v);

    /// <summary>Subtracts i times it.</summary>
    void SubtractTimesI(nint w, nint v);

    /// <inheritdoc cref="ITile.Store"/>
    void Store(nint destination);
}
