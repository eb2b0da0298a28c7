namespace ContractionCompiler.Analysis;

/// <summary>A term g_a g_b/(m² - s) of a K-matrix.</summary>
/// <param name="Mass">m.</param>
/// <param name="Couplings">g_a for each channel.</param>
public sealed record KMatrixPole(AmplitudeFormula Mass, IReadOnlyList<AmplitudeFormula> Couplings);

/// <summary>
/// The scattering in one partial wave: A = k^(2l+1) cot δ, which is a symmetric matrix if several channels couple.
/// </summary>
/// <remarks>
/// It is held as a symmetric matrix with a row for each channel and then some auxiliary rows, whose elimination leaves
/// A. A K-matrix is thereby never inverted, and stays finite at its own poles and at those of A.
/// </remarks>
public sealed class PartialWave
{
    /// <summary>The highest l that the box matrix is made for.</summary>
    public const int HighestL = 4;

    /// <summary>A wave given by A. Only its upper triangle is read.</summary>
    public PartialWave(
        int l, IReadOnlyList<ScatteringChannel> channels, IReadOnlyList<IReadOnlyList<AmplitudeFormula>> cotangent)
        : this(l, channels, channels.Count, Triangle(cotangent, channels.Count))
    {
    }

    /// <summary>A wave given by A⁻¹ = Σ g_a g_b/(m² - s) + C_ab, which may be singular.</summary>
    public PartialWave(
        int l,
        IReadOnlyList<ScatteringChannel> channels,
        IReadOnlyList<KMatrixPole> poles,
        IReadOnlyList<IReadOnlyList<AmplitudeFormula>> background)
        : this(l, channels, 2 * channels.Count + poles.Count, Bordered(channels.Count, poles, background))
    {
    }

    private PartialWave(int l, IReadOnlyList<ScatteringChannel> channels, int size, IEnumerable<Element> elements)
    {
        Require(l is >= 0 and <= HighestL, Invariant($"l is {l}, but it must be from 0 to {HighestL}"));
        Require(channels.Count > 0 && channels.Distinct().Count() == channels.Count, "its channels must be distinct");
        Require(channels.All(channel => channel.Allows(l)), Invariant($"exchange symmetry forbids l = {l}"));
        Require(channels.All(channel => channel.Parity == channels[0].Parity), "its channels differ in parity");
        (L, Channels, Size, Elements) = (l, channels, size, [.. elements]);
    }

    /// <summary>The orbital angular momentum.</summary>
    public int L { get; }

    /// <summary>The channels that it couples.</summary>
    public IReadOnlyList<ScatteringChannel> Channels { get; }

    /// <summary>S, P, D, F or G.</summary>
    internal char Letter => LetterOf(L);

    /// <summary>The number of rows, the auxiliary ones included.</summary>
    internal int Size { get; }

    /// <summary>The upper triangle, without the elements that are zero.</summary>
    internal Element[] Elements { get; }

    internal static char LetterOf(int l) => "SPDFG"[l];

    /// <summary>A channel's row, or -1 if the wave does not have it.</summary>
    internal int PlaceOf(ScatteringChannel channel) =>
        Enumerable.Range(0, Channels.Count).FirstOrDefault(a => Channels[a] == channel, -1);

    private static List<Element> Bordered(
        int n, IReadOnlyList<KMatrixPole> poles, IReadOnlyList<IReadOnlyList<AmplitudeFormula>> background)
    {
        // | 0   1   0    |
        // | 1  -C   g    |
        // | 0   g   m²-s |
        List<Element> elements = [.. Enumerable.Range(0, n).Select(a => new Element(a, n + a, _ => 1))];
        elements.AddRange(Triangle(background, n).Select(c => new Element(n + c.Row, n + c.Column, at => -c.Of(at))));
        foreach (var (p, (mass, couplings)) in poles.Index())
        {
            Require(couplings.Count == n, "a pole needs one coupling for each channel");
            elements.AddRange(couplings.Select((coupling, a) => new Element(n + a, 2 * n + p, coupling)));
            elements.Add(new(2 * n + p, 2 * n + p, at => mass(at) * mass(at) - at.S));
        }

        return elements;
    }

    private static IEnumerable<Element> Triangle(IReadOnlyList<IReadOnlyList<AmplitudeFormula>> matrix, int size)
    {
        Require(matrix.Count == size && matrix.All(row => row.Count == size), "it needs a row for each channel");
        return from a in Enumerable.Range(0, size)
               from b in Enumerable.Range(a, size - a)
               select new Element(a, b, matrix[a][b]);
    }

    private static void Require(bool condition, string need)
    {
        if (!condition)
        {
            throw new InputException($"This is not a partial wave: {need}.");
        }
    }

    internal sealed record Element(int Row, int Column, AmplitudeFormula Of);
}
