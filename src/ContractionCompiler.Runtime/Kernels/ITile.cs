namespace ContractionCompiler.Runtime.Kernels;

/// <summary>
/// A block of a complex matrix that lives in SIMD registers: six rows, and columns across the lanes. Each method adds
/// the outer product of one packed component of six W with one packed component of a tile's width of V.
/// </summary>
public interface ITile
{
    /// <summary>The number of rows.</summary>
    const int Rows = 6;

    /// <summary>The number of columns.</summary>
    static abstract int Columns { get; }

    /// <summary>The size of one real number.</summary>
    static abstract int ScalarBytes { get; }

    /// <summary>Adds w v.</summary>
    void Add(nint w, nint v);

    /// <summary>Subtracts w v.</summary>
    void Subtract(nint w, nint v);

    /// <summary>Adds i w v.</summary>
    void AddTimesI(nint w, nint v);

    /// <summary>Subtracts i w v.</summary>
    void SubtractTimesI(nint w, nint v);

    /// <summary>Writes row after row, each as its real parts and then its imaginary parts.</summary>
    void Store(nint destination);
}
