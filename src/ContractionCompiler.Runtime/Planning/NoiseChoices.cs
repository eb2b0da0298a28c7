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

    private readonly Dictionary<LiveModes, int> firstBits = [];
    private readonly List<(ulong Bits, int Count)> separate = [];

    public NoiseChoices(IEnumerable<LiveModes> lines)
    {
        var bits = 0;
        foreach (var modes in lines.Distinct().Where(each => each.SeparateNoises > 0))
        {
            firstBits[modes] = bits;
            separate.Add((ulong.MaxValue >> (MostNoises - modes.SeparateNoises) << bits, modes.SeparateNoises));
            bits += modes.SeparateNoises;
        }

        if (bits > MostNoises)
        {
            throw new InputException($"At most {MostNoises} noise vectors can be kept separate, not {bits}.");
        }
    }

    /// <summary>Each choice of a role and of rows for some vertices, and the noises that it takes.</summary>
    public IEnumerable<(Shifted<LineVertex>[] Vertices, ulong Noises)> For(IEnumerable<Vertex> vertices, Leaves leaves)
    {
        IEnumerable<(Shifted<LineVertex>[] Vertices, ulong Noises)> choices = [([], 0)];
        foreach (var vertex in vertices)
        {
            choices =
                from choice in choices
                from role in leaves.RolesOf(vertex.Field)
                from part in role.Modes.Parts.Index()
                let bit = part.Item.Noise is { } noise ? 1UL << firstBits[role.Modes] + noise : 0
                where (choice.Noises & bit) == 0
                let chosen = new Shifted<LineVertex>(new(vertex.Field, role.Role, part.Index), vertex.Shift)
                select ((Shifted<LineVertex>[])[.. choice.Vertices, chosen], choice.Noises | bit);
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
