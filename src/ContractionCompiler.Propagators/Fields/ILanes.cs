namespace ContractionCompiler.Propagators.Fields;

/// <summary>
/// One real number for each of several right-hand sides. Lanes never mix, so the operators and solvers read as if
/// they were written for one, and each link that is loaded serves them all.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>4, 8 or 16.</summary>
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>c + a b</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>c - a b</summary>
    static abstract T MultiplySubtract(T a, T b, T c);

    /// <summary>The same value in every lane.</summary>
    static abstract T Of(double value);

    /// <summary>One lane's value in every lane. The numbers must be in an <see cref="AlignedArray{T}"/>.</summary>
    static abstract T Spread(in T numbers, nint lane);

    /// <summary>Here and in <see cref="Spread"/>, lanes past the last run on into the array's next element.</summary>
    static abstract void Set(ref T numbers, nint lane, double value);

    static abstract double Get(in T numbers, nint lane);
}
