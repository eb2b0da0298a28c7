using System.Collections.Concurrent;
using MathNet.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>A moving frame and one of the irreps of its little group, as the spec language has them.</summary>
public sealed record Irrep
{
    private const int LargestComponent = 12;
    private const double Tolerance = 1e-3;

    private static readonly Momentum Z = new(0, 0, 1);
    private static readonly ConcurrentDictionary<Momentum, Irrep[]> Known = new();

    private Irrep(Momentum frame, Representation representation)
    {
        (Frame, Representation) = (frame, representation);
        Momentum[] directions = [Axis, Z, new(1, 0, 0), new(1, -1, 0)];
        Polarisation = directions.FirstOrDefault(LiesInRow);
    }

    /// <summary>The total momentum d, turned into the form 00n, nn0, nnn, mn0, nnm or lmn.</summary>
    public Momentum Frame { get; }

    /// <summary>The usual name, such as T1u or A1.</summary>
    public string Name => Representation.Name;

    /// <summary>
    /// A polarisation b that lies in the irrep, in the orientation of <see cref="Frame"/>; zero if it holds no vector.
    /// </summary>
    public Momentum Polarisation { get; }

    internal Representation Representation { get; }

    /// <summary>The row that stands for all. At rest it is the one that is simplest about the z axis.</summary>
    internal int Row => Frame.Squared == 0 ? Representation.Dimension - 1 : 0;

    /// <summary>The shortest lattice vector along d, or z at rest.</summary>
    internal Momentum Axis => (int)Euclid.GreatestCommonDivisor(Frame.X, Frame.Y, Frame.Z) is > 0 and var n
        ? new(Frame.X / n, Frame.Y / n, Frame.Z / n)
        : Z;

    internal bool IsLongitudinal => Polarisation == Axis;

    /// <summary>Whether the frame is one of 000, 00n, nn0 and nnn, where no irrep holds a vector twice.</summary>
    internal bool IsSymmetric => Axis.Squared <= 3;

    internal bool IsPWave => Polarisation.Squared > 0 && IsSymmetric;

    /// <summary>
    /// The irrep with any of the language's names, for d in any orientation; null if there is none. In a moving frame
    /// a name that ends in + is refused, since it often stands for G-parity.
    /// </summary>
    public static Irrep? Of(Momentum frame, string name)
    {
        var plain = name.Trim().Replace("_", "").Replace("^", "");
        return frame != default && plain is [.., '+' or '⁺']
            ? null
            : In(frame).FirstOrDefault(irrep =>
                irrep.Name.Equals(plain, StringComparison.OrdinalIgnoreCase) || irrep.Representation.IsCalled(plain));
    }

    /// <summary>All the irreps of a frame.</summary>
    public static IReadOnlyList<Irrep> In(Momentum frame) => Standard(frame) is { } d ? Known.GetOrAdd(d, List) : [];

    /// <summary>
    /// The P-wave irrep with a usual or a parity-doubled name, for d in any orientation; null if there is none.
    /// </summary>
    public static Irrep? Named(Momentum frame, string name) =>
        Of(frame, name) is { IsPWave: true } irrep ? irrep : null;

    /// <summary>The irrep of a current polarised along b; null if b mixes two irreps.</summary>
    public static Irrep? Polarised(Momentum frame, double bx, double by, double bz)
    {
        var length = Math.Sqrt(bx * bx + by * by + bz * bz);
        if (Standard(frame) is not { } d || !(length > 0))
        {
            return null;
        }

        // The shares of b along d, and along the axes on which d has no component.
        var along = Math.Abs(bx * frame.X + by * frame.Y + bz * frame.Z) / (length * Math.Sqrt(d.Squared));
        var aside = Math.Abs((frame.X == 0 ? bx : 0) + (frame.Y == 0 ? by : 0) + (frame.Z == 0 ? bz : 0)) / length;
        const double Whole = 1 - Tolerance * Tolerance;
        return Named(d, (along, aside) switch
        {
            _ when d.Squared == 0 => "T1u",
            ( > Whole, _) => "A1",
            ( > Tolerance, _) => "",
            _ when d.Z != 0 => "E",
            (_, > Whole) => "B1",
            (_, < Tolerance) => "B2",
            _ => "",
        });
    }

    /// <summary>Whether it is the same irrep of the same frame.</summary>
    public bool Equals(Irrep? other) => other is not null && Frame == other.Frame && Name == other.Name;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Frame, Name);

    /// <summary>As in "[001] A1".</summary>
    public override string ToString() => $"[{Frame.X}{Frame.Y}{Frame.Z}] {Name}";

    /// <summary>A sentence that says which P-wave irreps a frame has.</summary>
    internal static string Choices(Momentum frame) => In(frame).Where(irrep => irrep.IsPWave).ToList() is [_, ..] all
        ? $"For d = {frame} they are: {string.Join(", ", all.Select(irrep => irrep.Name))}."
        : $"The frame {frame} is not one of 000, 00n, nn0 and nnn, in any orientation, with n ≤ {LargestComponent}.";

    private static Irrep[] List(Momentum d) =>
        [.. PointGroup.All.First(group => group.Fits(d)).Irreps.Select(irrep => new Irrep(d, irrep))];

    private static Momentum? Standard(Momentum d) =>
        new long[] { d.X, d.Y, d.Z }.Select(Math.Abs).Order().Select(int.CreateSaturating).ToArray() switch
        {
            [_, _, > LargestComponent] => null,
            [0, 0, var n] => new Momentum(0, 0, n),
            [0, var m, var n] => new Momentum(m, n, 0),
            [var l, var m, var n] when m == n => new Momentum(n, n, l),
            var sorted => new Momentum(sorted[0], sorted[1], sorted[2]),
        };

    // b·Pb = b² for the projector P = (dim/|G|) Σ_R D_rr(R) R.
    private bool LiesInRow(Momentum b) => Math.Abs(b.Squared - Representation.Dimension * Rotation.Fixing(Frame)
        .Average(rotation => Representation.Diagonal(rotation, Row) * b.Dot(rotation.Apply(b)))) < Tolerance;
}
