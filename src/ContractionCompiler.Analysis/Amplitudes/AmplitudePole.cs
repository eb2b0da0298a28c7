using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>A pole of t = (√s/2) k^l T k^l, near which t_ab = c_a c_b/(s₀ - s).</summary>
/// <param name="Energy">√s₀ = M - iΓ/2.</param>
/// <param name="Sheet">The Riemann sheet.</param>
/// <param name="Couplings">c_a for each channel of the wave, up to a common sign.</param>
public sealed record AmplitudePole(Complex Energy, Sheet Sheet, IReadOnlyList<Complex> Couplings);

/// <summary>A Riemann sheet of a partial wave.</summary>
/// <param name="Signs">The sign of Im k in each channel, as in "-+". The physical sheet has only +.</param>
public sealed record Sheet(string Signs)
{
    /// <summary>Whether it is the first sheet, on which bound states lie.</summary>
    public bool IsPhysical => !Signs.Contains('-');

    /// <summary>As in "(-,+)".</summary>
    public override string ToString() => $"({string.Join(',', Signs.ToCharArray())})";

    internal static Sheet Physical(PartialWave wave) => new(new string('+', wave.Channels.Count));

    internal static IEnumerable<Sheet> All(PartialWave wave) =>
        from flips in Enumerable.Range(0, 1 << wave.Channels.Count)
        select new Sheet(string.Concat(wave.Channels.Select((_, a) => (flips >> a & 1) == 0 ? '+' : '-')));

    internal double Sign(int channel) => Signs[channel] == '+' ? 1 : -1;
}
