using System.Numerics;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>A product of bilinears with only its flavours kept. Its slots A, B, … take any vertices.</summary>
public sealed class Shape
{
    internal List<HalfDiagram> Halves { get; } = [];

    /// <summary>The slot of each bilinear in the product. Identical ones share a slot.</summary>
    internal IEnumerable<int> Slots => Halves[0].Slots;

    /// <summary>Whether it has any diagram with a shape at the source.</summary>
    internal bool Meets(Shape source) =>
        Halves.Exists(half => source.Halves.Exists(other => half.Legs.Joins.ContainsKey(other.Legs)));

    /// <summary>Adds a way for its quarks to contract with one another, such as "[A B] [C] tr[D]".</summary>
    public void Open(Complex coefficient, Legs legs, ReadOnlySpan<byte> lines)
    {
        var (chains, loops) = Brackets.Read(lines);
        Halves.Add(new(coefficient, legs, chains, loops));
    }
}

/// <summary>The flavours that enter and leave the chains of a half diagram.</summary>
public sealed class Legs
{
    internal Dictionary<Legs, List<Network>> Joins { get; } = [];

    /// <summary>Adds ways to join these legs at the sink to others at the source, such as "tr[1 1' 2 2']".</summary>
    public void Join(Legs source, Complex coefficient, ReadOnlySpan<byte> networks)
    {
        Joins.TryAdd(source, []);
        var terms = networks.TrimStart((byte)'+');
        foreach (var term in terms.Split((byte)'+'))
        {
            Joins[source].Add(new(coefficient, Brackets.Read(terms[term]).Loops));
        }
    }
}

/// <summary>One end of a diagram: the slots along each chain that goes on to the other end, and each loop.</summary>
internal sealed record HalfDiagram(Complex Coefficient, Legs Legs, int[][] Chains, int[][] Loops)
{
    /// <summary>The slots along the chains, and then along the loops.</summary>
    public int[] Slots { get; } = [.. Chains.Concat(Loops).SelectMany(line => line)];
}

/// <summary>Loops that each list a chain of the sink, one of the source, one of the sink and so on.</summary>
internal sealed record Network(Complex Coefficient, int[][] Loops);
