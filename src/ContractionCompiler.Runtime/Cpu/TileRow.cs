using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Two complex vectors where there are 32 registers, and one where there are 16.</summary>
internal unsafe struct TileRow<TSimd, TVector, TScalar> : IRow<TileRow<TSimd, TVector, TScalar>>
    where TSimd : ISimd<TVector, TScalar>
    where TVector : unmanaged
    where TScalar : unmanaged
{
    private TVector re0;
    private TVector re1;
    private TVector im0;
    private TVector im1;

    public static int Bytes
    {
        [MethodImpl(AggressiveInlining)]
        get => 2 * Vectors * sizeof(TVector);
    }

    public static int ScalarBytes => sizeof(TScalar);

    public static int Vectors
    {
        [MethodImpl(AggressiveInlining)]
        get => TSimd.HasManyRegisters ? 2 : 1;
    }

    [MethodImpl(AggressiveInlining)]
    public void Load(nint source)
    {
        var vectors = (TVector*)source;
        re0 = vectors[0];
        im0 = vectors[Vectors];
        if (TSimd.HasManyRegisters)
        {
            re1 = vectors[1];
            im1 = vectors[3];
        }
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(nint destination)
    {
        var vectors = (TVector*)destination;
        vectors[0] = re0;
        vectors[Vectors] = im0;
        if (TSimd.HasManyRegisters)
        {
            vectors[1] = re1;
            vectors[3] = im1;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(in TileRow<TSimd, TVector, TScalar> value)
    {
        re0 = TSimd.Add(re0, value.re0);
        im0 = TSimd.Add(im0, value.im0);
        if (TSimd.HasManyRegisters)
        {
            re1 = TSimd.Add(re1, value.re1);
            im1 = TSimd.Add(im1, value.im1);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Subtract(in TileRow<TSimd, TVector, TScalar> value)
    {
        re0 = TSimd.Subtract(re0, value.re0);
        im0 = TSimd.Subtract(im0, value.im0);
        if (TSimd.HasManyRegisters)
        {
            re1 = TSimd.Subtract(re1, value.re1);
            im1 = TSimd.Subtract(im1, value.im1);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(in TileRow<TSimd, TVector, TScalar> value, nint factor)
    {
        var x = TSimd.Broadcast((TScalar*)factor);
        re0 = TSimd.MultiplyAdd(x, value.re0, re0);
        im0 = TSimd.MultiplyAdd(x, value.im0, im0);
        if (TSimd.HasManyRegisters)
        {
            re1 = TSimd.MultiplyAdd(x, value.re1, re1);
            im1 = TSimd.MultiplyAdd(x, value.im1, im1);
        }
    }

    /// <summary>Adds (±x ± i y) v.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddProduct<TX, TY>(TVector x, TVector y, in TileRow<TSimd, TVector, TScalar> v)
        where TX : struct
        where TY : struct
    {
        AddProduct<TX, TY>(x, y, v.re0, v.im0, ref re0, ref im0);
        if (TSimd.HasManyRegisters)
        {
            AddProduct<TX, TY>(x, y, v.re1, v.im1, ref re1, ref im1);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddProduct<TX, TY>(TVector x, TVector y, TVector a, TVector b, ref TVector re, ref TVector im)
        where TX : struct
        where TY : struct
    {
        if (typeof(TX) == typeof(Plus))
        {
            re = TSimd.MultiplyAdd(x, a, re);
            im = TSimd.MultiplyAdd(x, b, im);
        }
        else
        {
            re = TSimd.MultiplySubtract(x, a, re);
            im = TSimd.MultiplySubtract(x, b, im);
        }

        if (typeof(TY) == typeof(Plus))
        {
            re = TSimd.MultiplySubtract(y, b, re);
            im = TSimd.MultiplyAdd(y, a, im);
        }
        else
        {
            re = TSimd.MultiplyAdd(y, b, re);
            im = TSimd.MultiplySubtract(y, a, im);
        }
    }
}
