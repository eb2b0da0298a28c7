using System.Numerics;

namespace ContractionCompiler.Propagators;

/// <summary>What random numbers are for. One seed gives unrelated numbers for each.</summary>
internal enum RandomUse
{
    HeatBath,
    Noise,
    StartingVectors,
    DistillationNoise,
}

/// <summary>
/// Blackman and Vigna's xoshiro256**. Each piece of work opens the stream named by its own key, so results depend
/// neither on the threads nor on the version of .NET.
/// </summary>
internal sealed class RandomStream
{
    private ulong a, b, c, d;

    public RandomStream(RandomUse use, params ReadOnlySpan<long> key)
    {
        var hash = SplitMix((ulong)use);
        foreach (var part in key)
        {
            hash = SplitMix(hash ^ (ulong)part);
        }

        a = SplitMix(hash);
        b = SplitMix(a);
        c = SplitMix(b);
        d = SplitMix(c);
    }

    /// <summary>Uniform in (0, 1], so that it has a logarithm.</summary>
    public double Uniform() => ((Next() >> 11) + 1) * (1.0 / (1UL << 53));

    /// <summary>(±1 ± i)/√2</summary>
    public Complex Z4()
    {
        var (bits, size) = (Next(), Math.Sqrt(0.5));
        return new Complex((bits >> 63) == 0 ? size : -size, (bits >> 62 & 1) == 0 ? size : -size);
    }

    private ulong Next()
    {
        var result = BitOperations.RotateLeft(b * 5, 7) * 9;
        var shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    private static ulong SplitMix(ulong z)
    {
        z += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
