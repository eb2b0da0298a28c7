using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Cpu;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>Work that is written once for every vector width.</summary>
internal interface ILaneWork<out TResult>
{
    TResult Run<TSingle, TDouble>()
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble>;
}

/// <summary>The size of a SIMD register, which decides how many right-hand sides are solved at once.</summary>
internal readonly record struct VectorWidth(int Bits)
{
    public static VectorWidth Widest => new(SimdTarget.WidestBits);

    public int Lanes => Bits / 32;

    public TResult Run<TResult>(ILaneWork<TResult> work) => Bits switch
    {
        512 => work.Run<
            Register<Simd512<float>, Vector512<float>, float>,
            Pair<Register<Simd512<double>, Vector512<double>, double>>>(),
        256 => work.Run<
            Register<Simd256<float>, Vector256<float>, float>,
            Pair<Register<Simd256<double>, Vector256<double>, double>>>(),
        _ => work.Run<
            Register<Simd128<float>, Vector128<float>, float>,
            Pair<Register<Simd128<double>, Vector128<double>, double>>>(),
    };
}
