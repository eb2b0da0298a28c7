using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Three rows of two vectors: the real or the imaginary part of a strip.</summary>
internal unsafe struct RealStrip<TSimd, TVector, TScalar>
    where TSimd : ISimd<TVector, TScalar>
    where TVector : unmanaged
    where TScalar : unmanaged
{
    private TVector left0;
    private TVector right0;
    private TVector left1;
    private TVector right1;
    private TVector left2;
    private TVector right2;

    [MethodImpl(AggressiveInlining)]
    public static void TimesOnePlusI(
        ref RealStrip<TSimd, TVector, TScalar> re, ref RealStrip<TSimd, TVector, TScalar> im)
    {
        TimesOnePlusI(ref re.left0, ref im.left0);
        TimesOnePlusI(ref re.right0, ref im.right0);
        TimesOnePlusI(ref re.left1, ref im.left1);
        TimesOnePlusI(ref re.right1, ref im.right1);
        TimesOnePlusI(ref re.left2, ref im.left2);
        TimesOnePlusI(ref re.right2, ref im.right2);
    }

    [MethodImpl(AggressiveInlining)]
    public void CopyFrom(in RealStrip<TSimd, TVector, TScalar> other)
    {
        (left0, right0) = (other.left0, other.right0);
        (left1, right1) = (other.left1, other.right1);
        (left2, right2) = (other.left2, other.right2);
    }

    /// <summary>Adds or subtracts the outer products of one part of W† and of V, for the three colours.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Accumulate<TSign>(nint w, nint v, int part)
        where TSign : struct
    {
        AddOuterProduct<TSign>((TScalar*)w, (TVector*)v, part);
        AddOuterProduct<TSign>((TScalar*)w, (TVector*)v, part + IStrip.Parts);
        AddOuterProduct<TSign>((TScalar*)w, (TVector*)v, part + 2 * IStrip.Parts);
    }

    /// <summary>Writes two of the four vectors of each stored row.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Store(TVector* rows, int first)
    {
        rows[first] = left0;
        rows[first + 1] = right0;
        rows[first + 4] = left1;
        rows[first + 5] = right1;
        rows[first + 8] = left2;
        rows[first + 9] = right2;
    }

    [MethodImpl(AggressiveInlining)]
    private void AddOuterProduct<TSign>(TScalar* w, TVector* v, int n)
        where TSign : struct
    {
        var a = v[2 * n];
        var b = v[2 * n + 1];
        AddRow<TSign>(TSimd.Broadcast(w + n * ITile.Rows), a, b, ref left0, ref right0);
        AddRow<TSign>(TSimd.Broadcast(w + (n * ITile.Rows + 1)), a, b, ref left1, ref right1);
        AddRow<TSign>(TSimd.Broadcast(w + (n * ITile.Rows + 2)), a, b, ref left2, ref right2);
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddRow<TSign>(TVector x, TVector a, TVector b, ref TVector left, ref TVector right)
        where TSign : struct
    {
        if (typeof(TSign) == typeof(Plus))
        {
            left = TSimd.MultiplyAdd(x, a, left);
            right = TSimd.MultiplyAdd(x, b, right);
        }
        else
        {
            left = TSimd.MultiplySubtract(x, a, left);
            right = TSimd.MultiplySubtract(x, b, right);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void TimesOnePlusI(ref TVector re, ref TVector im) =>
        (re, im) = (TSimd.Subtract(re, im), TSimd.Add(re, im));
}
