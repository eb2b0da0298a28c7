using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Numerics.Complex;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Propagators.Gauge;

/// <summary>A complex 3×3 matrix: a link, or a sum of products of links.</summary>
internal struct ColourMatrix(ColourRow first, ColourRow second, ColourRow third)
{
    public const int Colours = 3;

    public ColourRow First = first;
    public ColourRow Second = second;
    public ColourRow Third = third;

    public static ColourMatrix Identity => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    public readonly double RealTrace => First[0].Real + Second[1].Real + Third[2].Real;

    public readonly double SquaredNorm => First.SquaredNorm + Second.SquaredNorm + Third.SquaredNorm;

    public readonly Complex this[int row, int column] => Row(ref Unsafe.AsRef(in this), row)[column];

    [MethodImpl(AggressiveInlining)]
    public static ColourMatrix operator +(in ColourMatrix a, in ColourMatrix b) =>
        new(a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    [MethodImpl(AggressiveInlining)]
    public static ColourMatrix operator *(double factor, in ColourMatrix a) =>
        new(factor * a.First, factor * a.Second, factor * a.Third);

    public static ColourMatrix operator -(in ColourMatrix a, in ColourMatrix b) => a + -1 * b;

    [MethodImpl(AggressiveInlining)]
    public static ColourMatrix operator *(in ColourMatrix a, in ColourMatrix b) =>
        new(RowTimes(a.First, b), RowTimes(a.Second, b), RowTimes(a.Third, b));

    public static ref ColourRow Row(ref ColourMatrix matrix, int row) => ref Unsafe.Add(ref matrix.First, row);

    public static ColourMatrix FromTwoRows(ColourRow first, ColourRow second) =>
        new(first, second, ColourRow.Third(first, second));

    /// <summary>U† M</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ColourMatrix AdjointTimes(in ColourMatrix m) =>
        new(ColumnTimes(0, m), ColumnTimes(1, m), ColumnTimes(2, m));

    [MethodImpl(AggressiveInlining)]
    public readonly ColourMatrix Adjoint() => new(
        new(Conjugate(First[0]), Conjugate(Second[0]), Conjugate(Third[0])),
        new(Conjugate(First[1]), Conjugate(Second[1]), Conjugate(Third[1])),
        new(Conjugate(First[2]), Conjugate(Second[2]), Conjugate(Third[2])));

    /// <summary>The SU(3) matrix that Gram-Schmidt makes of the first two rows.</summary>
    public readonly ColourMatrix Reunitarised()
    {
        var unit = First.Normalised();
        return FromTwoRows(unit, (Second + -ColourRow.Dot(unit, Second) * unit).Normalised());
    }

    [MethodImpl(AggressiveInlining)]
    private static ColourRow RowTimes(in ColourRow row, in ColourMatrix m) =>
        (row[0] * m.First).Plus(row[1], m.Second).Plus(row[2], m.Third);

    [MethodImpl(AggressiveInlining)]
    private readonly ColourRow ColumnTimes(int column, in ColourMatrix m) => default(ColourRow)
        .PlusConjugate(First[column], m.First)
        .PlusConjugate(Second[column], m.Second)
        .PlusConjugate(Third[column], m.Third);
}
