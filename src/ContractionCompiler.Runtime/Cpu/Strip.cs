using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Three rows of two complex vectors: 12 registers out of 16. With k = (a + b) c, Gauss's form of (a + ib)(c + id) is
/// k - b (c + d) + i [k + a (d - c)], so W† is packed as (a + b, a, b) and V as (c, d - c, c + d).
/// </summary>
internal unsafe struct Strip<TSimd, TVector, TScalar> : IStrip
    where TSimd : ISimd<TVector, TScalar>
    where TVector : unmanaged
    where TScalar : unmanaged
{
    private RealStrip<TSimd, TVector, TScalar> re;
    private RealStrip<TSimd, TVector, TScalar> im;

    public static int Columns
    {
        [MethodImpl(AggressiveInlining)]
        get => 2 * TSimd.Lanes;
    }

    public static int ScalarBytes => sizeof(TScalar);

    [MethodImpl(AggressiveInlining)]
    public void AddShared(nint w, nint v) => re.Accumulate<Plus>(w, v, part: 0);

    [MethodImpl(AggressiveInlining)]
    public void SubtractShared(nint w, nint v) => re.Accumulate<Minus>(w, v, part: 0);

    [MethodImpl(AggressiveInlining)]
    public void AddSharedTimesI(nint w, nint v) => im.Accumulate<Plus>(w, v, part: 0);

    [MethodImpl(AggressiveInlining)]
    public void SubtractSharedTimesI(nint w, nint v) => im.Accumulate<Minus>(w, v, part: 0);

    [MethodImpl(AggressiveInlining)]
    public void Share(bool isReal)
    {
        if (isReal)
        {
            im.CopyFrom(re);
        }
        else
        {
            RealStrip<TSimd, TVector, TScalar>.TimesOnePlusI(ref re, ref im);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(nint w, nint v)
    {
        im.Accumulate<Plus>(w, v, part: 1);
        re.Accumulate<Minus>(w, v, part: 2);
    }

    [MethodImpl(AggressiveInlining)]
    public void Subtract(nint w, nint v)
    {
        im.Accumulate<Minus>(w, v, part: 1);
        re.Accumulate<Plus>(w, v, part: 2);
    }

    [MethodImpl(AggressiveInlining)]
    public void AddTimesI(nint w, nint v)
    {
        re.Accumulate<Minus>(w, v, part: 1);
        im.Accumulate<Minus>(w, v, part: 2);
    }

    [MethodImpl(AggressiveInlining)]
    public void SubtractTimesI(nint w, nint v)
    {
        re.Accumulate<Plus>(w, v, part: 1);
        im.Accumulate<Plus>(w, v, part: 2);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(nint destination)
    {
        re.Store((TVector*)destination, first: 0);
        im.Store((TVector*)destination, first: 2);
    }
}
