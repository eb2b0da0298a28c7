using System.Collections.Immutable;

#if GENERATOR
namespace ContractionCompiler.Generator.Symmetry;
#else
namespace ContractionCompiler.Analysis;
#endif

/// <summary>A little group in its standard orientation, with its single-valued irreps.</summary>
/// <remarks>
/// In moving frames, names with a sign are those of the group doubled by parity, as in arXiv:1412.6319. Each stands
/// for the irrep that it becomes on the little group.
/// </remarks>
internal sealed record PointGroup(string Name, Func<Momentum, bool> Fits, ImmutableArray<Representation> Irreps)
{
    private static readonly int[] X = [1, 0, 0];
    private static readonly int[] Y = [0, 1, 0];
    private static readonly int[] Z = [0, 0, 1];
    private static readonly int[] XMinusY = [1, -1, 0];

    /// <summary>From the most symmetric to the least, so that the first to fit is the right one.</summary>
    public static ImmutableArray<PointGroup> All { get; } =
    [
        new("Oh", d => d == default, [.. Cubic("g", "+", _ => 1), .. Cubic("u", "-", r => r.Determinant)]),
        new("C4v", d => d is (0, 0, > 0),
        [
            Representation.OfSign("A1 A2- A1+", _ => 1),
            Representation.OfSign("A2 A1- A2+", r => r.Determinant),
            Representation.OfSign("B1 B2- B1+", r => r.PermutationSign),
            Representation.OfSign("B2 B1- B2+", r => r.PermutationSign * r.Determinant),
            Representation.OnVectors("E E- E+ E2", Vector, X, Y),
        ]),
        new("C2v", d => d is ( > 0, _, 0) && d.X == d.Y,
        [
            Representation.OfSign("A1 B1- A+", _ => 1),
            Representation.OfSign("A2 A- B1+", r => r.Determinant),
            Representation.OnVectors("B1 B3- B2+", Vector, Z),
            Representation.OnVectors("B2 B2- B3+", Vector, XMinusY),
        ]),
        new("C3v", d => d.X > 0 && d.X == d.Y && d.Y == d.Z,
        [
            Representation.OfSign("A1 A2- A1+", _ => 1),
            Representation.OfSign("A2 A1- A2+", r => r.Determinant),
            Representation.OnVectors("E E- E+ E2", Vector, XMinusY, [1, 1, -2]),
        ]),
        new("Cs", d => d.Z == 0 || d.X == d.Y,
        [
            Representation.OfSign("A' A1", _ => 1),
            Representation.OfSign("A'' A2", r => r.Determinant),
        ]),
        new("C1", _ => true, [Representation.OfSign("A A1", _ => 1)]),
    ];

    private static int Vector(Rotation rotation, int row, int column) => rotation[row, column];

    // The rows of E go as 2z² - x² - y² and x² - y²; of T1, as x, y, z; of T2, as yz, zx, xy.
    private static IEnumerable<Representation> Cubic(string letter, string sign, Func<Rotation, int> parity)
    {
        string Names(string stem) => $"{stem}{letter} {stem}{sign}";
        int Axial(Rotation r, int j, int k) => parity(r) * r.Determinant * r[j, k];
        return
        [
            Representation.OfSign(Names("A1"), parity),
            Representation.OfSign(Names("A2"), r => parity(r) * r.PermutationSign),
            Representation.OnVectors(Names("E"), (r, j, k) => parity(r) * Math.Abs(r[j, k]), [-1, -1, 2], XMinusY),
            Representation.OnVectors(Names("T1"), Axial, X, Y, Z),
            Representation.OnVectors(Names("T2"), (r, j, k) => r.PermutationSign * Axial(r, j, k), X, Y, Z),
        ];
    }
}
