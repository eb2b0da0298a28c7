namespace ContractionCompiler.Runtime.Kernels;

/// <summary>
/// A product of three real waves. Along each axis 0 stands for 1, k for cos(2πkx/L) and -k for the sine.
/// </summary>
public readonly record struct Harmonic(int X, int Y, int Z);

/// <summary>
/// A sum over colour and some pairs of spins of w† v at a site, and the waves that it is summed against.
/// </summary>
/// <param name="WSpins">The spin of W in each pair.</param>
/// <param name="VSpins">The spin of V in each pair.</param>
/// <param name="Harmonics">The waves, in the order in which the kernels store them.</param>
public sealed record SpinSum(int[] WSpins, int[] VSpins, IReadOnlyList<Harmonic> Harmonics)
{
    /// <summary>The number of harmonics once x is summed.</summary>
    internal int LineHarmonics { get; } = Harmonics.DistinctBy(wave => wave.X).Count();

    /// <summary>The number of harmonics once x and y are summed.</summary>
    internal int PlaneHarmonics { get; } = Harmonics.DistinctBy(wave => (wave.X, wave.Y)).Count();

    /// <summary>With no momentum along x, a line is a plain matrix product and needs no transform.</summary>
    internal bool IsPlainAlongX { get; } = Harmonics.All(wave => wave.X == 0);

    /// <summary>The components of W, numbered 3 spin + colour, that the sum reads.</summary>
    internal int WComponents { get; } = WSpins.Aggregate(0, (mask, spin) => mask | 0b111 << 3 * spin);
}
