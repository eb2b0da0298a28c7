using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// The ways to give the quark lines of a diagram their modes. Each line takes the low modes or one of N noise
/// vectors, and no two take the same noise. The vectors are stored over N, so the mean over all ways to hand them
/// out weighs a term with m noisy lines by N^m (N - m)!/N!. Noises in use are kept as a bit each.
/// </summary>
internal sealed class NoiseChoices
{
    private const int MostNoises = 64;

    private readonly IReadOnlyDictionary<string, LiveModes> propagators;
    private readonly Dictionary<string, int> firstBits = [];
    private readonly List<(ulong Bits, int Count)> separate = [];

    public NoiseChoices(IReadOnlyDictionary<string, LiveModes> propagators)
    {
        this.propagators = propagators;
        var bits = 0;
        foreach (var (name, modes) in propagators.Where(pair => pair.Value.SeparateNoises > 0))
        {
            firstBits[name] = bits;
            separate.Add((ulong.MaxValue >> (MostNoises - modes.SeparateNoises) << bits, modes.SeparateNoises));
            bits += modes.SeparateNoises;
        }

        if (bits > MostNoises)
        {
            throw new InputException($"At most {MostNoises} noise vectors can be kept separate, not {bits}.");
        }
    }

    /// <summary>Each choice of rows for some vertices, and the noises that it takes.</summary>
    public IEnumerable<(Support[] Rows, ulong Noises)> For(IEnumerable<Vertex> vertices)
    {
        IEnumerable<(Support[] Rows, ulong Noises)> choices = [([], 0)];
        foreach (var propagator in vertices.Select(vertex => vertex.Field.W))
        {
            choices =
                from choice in choices
                from part in propagators[propagator].Parts
                let bit = part.Noise is { } noise ? 1UL << firstBits[propagator] + noise : 0
                where (choice.Noises & bit) == 0
                select ((Support[])[.. choice.Rows, part.Rows], choice.Noises | bit);
        }

        return choices;
    }

    public double Weight(ulong noises)
    {
        var weight = 1.0;
        foreach (var (bits, count) in separate)
        {
            for (var line = 0; line < BitOperations.PopCount(noises & bits); line++)
            {
                weight *= (double)count / (count - line);
            }
        }

        return weight;
    }
}
