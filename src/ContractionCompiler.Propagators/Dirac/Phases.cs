using System.Runtime.CompilerServices;
using ContractionCompiler.Propagators.Fields;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>An entry of a gamma matrix, as a type, so that multiplying by it costs nothing.</summary>
internal interface IPhase
{
    /// <summary>a + phase b</summary>
    static abstract ComplexLanes<T> Add<T>(ComplexLanes<T> a, ComplexLanes<T> b)
        where T : unmanaged, ILanes<T>;
}

internal readonly struct PlusOne : IPhase
{
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Add<T>(ComplexLanes<T> a, ComplexLanes<T> b)
        where T : unmanaged, ILanes<T> => new(a.Re + b.Re, a.Im + b.Im);
}

internal readonly struct MinusOne : IPhase
{
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Add<T>(ComplexLanes<T> a, ComplexLanes<T> b)
        where T : unmanaged, ILanes<T> => new(a.Re - b.Re, a.Im - b.Im);
}

internal readonly struct PlusI : IPhase
{
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Add<T>(ComplexLanes<T> a, ComplexLanes<T> b)
        where T : unmanaged, ILanes<T> => new(a.Re - b.Im, a.Im + b.Re);
}

internal readonly struct MinusI : IPhase
{
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Add<T>(ComplexLanes<T> a, ComplexLanes<T> b)
        where T : unmanaged, ILanes<T> => new(a.Re + b.Im, a.Im - b.Re);
}
