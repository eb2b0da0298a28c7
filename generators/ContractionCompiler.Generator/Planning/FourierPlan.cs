using System.Collections.Immutable;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// A product of three real waves. Along each axis 0 stands for 1, k for cos(2πkx/L) and -k for the sine.
/// </summary>
internal readonly record struct Harmonic(int X, int Y, int Z)
{
    public int this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>The waves of the first so many axes.</summary>
    public Harmonic Prefix(int axes) => new(axes > 0 ? X : 0, axes > 1 ? Y : 0, axes > 2 ? Z : 0);
}

/// <summary>One input harmonic, summed along an axis against some waves to give consecutive output harmonics.</summary>
internal sealed record FourierStep(int From, Harmonic Input, int To, ImmutableArray<int> Waves);

/// <summary>
/// A Fourier transform to some momenta, as real sums along x, then y, then z. Only the first costs anything for each
/// site, and momenta that differ in their signs share all three.
/// </summary>
internal sealed record FourierPlan(ImmutableArray<Harmonic> Harmonics)
{
    /// <summary>With no momentum along x, the sum over a line is a plain matrix product.</summary>
    public bool IsPlainAlongX => Harmonics.All(harmonic => harmonic.X == 0);

    /// <summary>For each site: a complex sum to fold the line, and half a sum or product for each wave.</summary>
    public int FlopsAlongX => 2 + Harmonics.Select(harmonic => harmonic.X).Distinct().Sum(wave => wave == 0 ? 1 : 2);

    public static FourierPlan For(IEnumerable<Momentum> momenta) => new([..
        (from p in momenta.Distinct()
         from x in Waves(p.X)
         from y in Waves(p.Y)
         from z in Waves(p.Z)
         orderby Order(x), Order(y), Order(z)
         select new Harmonic(x, y, z)).Distinct()]);

    /// <summary>The sums along one axis, each with no more waves than there are registers for.</summary>
    public IEnumerable<FourierStep> Steps(int axis)
    {
        const int WaveNumbersPerStep = 2;
        var to = 0;
        var outputs = Harmonics.Select(harmonic => harmonic.Prefix(axis + 1)).Distinct();
        foreach (var (input, from) in outputs.GroupBy(output => output.Prefix(axis)).Select((group, n) => (group, n)))
        {
            var sizes = input.Select(output => output[axis]).Where(wave => wave > 0).ToList();
            foreach (var waves in input.Select(output => output[axis])
                .GroupBy(wave => Math.Max(0, sizes.IndexOf(Math.Abs(wave))) / WaveNumbersPerStep))
            {
                yield return new FourierStep(from, input.Key, to, [.. waves]);
                to += waves.Count();
            }
        }
    }

    public bool Equals(FourierPlan? other) => other is not null && Harmonics.SequenceEqual(other.Harmonics);

    public override int GetHashCode() => Harmonics.Length;

    private static int[] Waves(int component) => component == 0 ? [0] : [component, -component];

    private static (int Size, bool IsSine) Order(int wave) => (Math.Abs(wave), wave < 0);
}
