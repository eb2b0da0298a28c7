namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// One vector width and precision. Code that is generic over this is compiled once for each, with every call inlined.
/// </summary>
internal unsafe interface ISimd<TVector, TScalar>
    where TVector : unmanaged
    where TScalar : unmanaged
{
    static abstract int Lanes { get; }

    /// <summary>Whether there are 32 vector registers, as with AVX-512 and on Arm, rather than 16.</summary>
    static abstract bool HasManyRegisters { get; }

    static abstract TVector Broadcast(TScalar* value);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    /// <summary>c + a b</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    /// <summary>c - a b</summary>
    static abstract TVector MultiplySubtract(TVector a, TVector b, TVector c);
}
