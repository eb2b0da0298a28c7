namespace ContractionCompiler.Analysis;

/// <summary>A moving frame and one of the irreps of its little group that hold a P wave.</summary>
public sealed record Irrep
{
    private const int LargestComponent = 12;
    private const double Tolerance = 1e-3;

    private static readonly Momentum Z = new(0, 0, 1);
    private static readonly Momentum Face = new(1, 1, 0);
    private static readonly Momentum Body = new(1, 1, 1);

    // The parity-doubled names are those of the paper.
    private static readonly (Momentum Axis, string Name, string Doubled, Momentum Polarisation)[] Table =
    [
        (default, "T1u", "T1-", Z),
        (Z, "A1", "A2-", Z),
        (Z, "E", "E-", new(1, 0, 0)),
        (Face, "A1", "B1-", Face),
        (Face, "B1", "B1", Z),
        (Face, "B2", "B2-", new(1, -1, 0)),
        (Body, "A1", "A2-", Body),
        (Body, "E", "E-", new(1, -1, 0)),
    ];

    private Irrep(Momentum frame, string name, Momentum polarisation) =>
        (Frame, Name, Polarisation) = (frame, name, polarisation);

    /// <summary>The total momentum d, turned into the form 00n, nn0 or nnn.</summary>
    public Momentum Frame { get; }

    /// <summary>The usual name: T1u, A1, E, B1 or B2.</summary>
    public string Name { get; }

    /// <summary>A polarisation b that lies in the irrep, in the orientation of <see cref="Frame"/>.</summary>
    public Momentum Polarisation { get; }

    /// <summary>The shortest lattice vector along d. At rest, that is along b.</summary>
    internal Momentum Axis => Frame.Squared == 0 ? Z : AxisOf(Frame);

    internal bool IsLongitudinal => Polarisation == Axis;

    /// <summary>
    /// The irrep with a usual or a parity-doubled name, for d in any orientation; null if there is none.
    /// </summary>
    public static Irrep? Named(Momentum frame, string name)
    {
        var plain = name.Trim().Replace('−', '-').Replace("_", "").Replace("^", "");
        bool Is(string known) => known.Equals(plain, StringComparison.OrdinalIgnoreCase);
        return Standard(frame) is { } d
            ? Table.Where(row => row.Axis == AxisOf(d) && (Is(row.Name) || Is(row.Doubled)))
                .Select(row => new Irrep(d, row.Name, row.Polarisation))
                .FirstOrDefault()
            : null;
    }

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
            _ when AxisOf(d) != Face => "E",
            (_, > Whole) => "B1",
            (_, < Tolerance) => "B2",
            _ => "",
        });
    }

    /// <summary>As in "[001] A1".</summary>
    public override string ToString() => $"[{Frame.X}{Frame.Y}{Frame.Z}] {Name}";

    /// <summary>A sentence that says which irreps a frame has.</summary>
    internal static string Choices(Momentum frame) => Standard(frame) is { } d
        ? $"For d = {frame} they are: {string.Join(", ", NamesIn(d))}."
        : $"The frame {frame} is not one of 000, 00n, nn0 and nnn, in any orientation, with n ≤ {LargestComponent}.";

    private static IEnumerable<string> NamesIn(Momentum d) =>
        Table.Where(row => row.Axis == AxisOf(d)).Select(row => row.Name);

    private static Momentum AxisOf(Momentum d) => new(Math.Sign(d.X), Math.Sign(d.Y), Math.Sign(d.Z));

    private static Momentum? Standard(Momentum d) =>
        new long[] { d.X, d.Y, d.Z }.Select(Math.Abs).Order().ToArray() switch
        {
            [_, _, > LargestComponent] => null,
            [0, 0, var n] => new Momentum(0, 0, (int)n),
            [0, var m, var n] when m == n => new Momentum((int)n, (int)n, 0),
            [var m, _, var n] when m == n => new Momentum((int)n, (int)n, (int)n),
            _ => null,
        };
}
