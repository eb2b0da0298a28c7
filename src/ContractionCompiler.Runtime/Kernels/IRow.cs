namespace ContractionCompiler.Runtime.Kernels;

/// <summary>One row of an <see cref="ITile"/>, in SIMD registers.</summary>
public interface IRow<TSelf>
    where TSelf : struct, IRow<TSelf>
{
    /// <summary>The size of a stored row.</summary>
    static abstract int Bytes { get; }

    /// <summary>The size of one real number.</summary>
    static abstract int ScalarBytes { get; }

    /// <summary>Reads a stored row.</summary>
    void Load(nint source);

    /// <summary>Writes the row.</summary>
    void Store(nint destination);

    /// <summary>Adds another row.</summary>
    void Add(in TSelf value);

    /// <summary>Subtracts another row.</summary>
    void Subtract(in TSelf value);

    /// <summary>Adds another row times the real number at <paramref name="factor"/>.</summary>
    void Add(in TSelf value, nint factor);
}
