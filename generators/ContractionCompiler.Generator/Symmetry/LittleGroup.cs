using System.Collections.Concurrent;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Symmetry;

/// <summary>The elements of O_h that leave a total momentum alone, and their irreps.</summary>
internal sealed class LittleGroup
{
    private static readonly ConcurrentDictionary<(string Name, string Elements, Rotation Turn), LittleGroup> Known = [];

    private readonly IReadOnlyCollection<Rotation> standardElements;

    private LittleGroup(PointGroup standard, ImmutableArray<Rotation> elements, Rotation turn)
    {
        var back = Rotation.All.First(rotation => rotation * turn == Rotation.All[0]);
        var turned = elements.ToDictionary(element => element, element => turn * element * back);
        (Name, Elements, standardElements) = (standard.Name, elements, turned.Values);
        Irreps = [.. standard.Irreps.Select(irrep => new Irrep(irrep, Tabulate(irrep, turned)))];
    }

    public string Name { get; }

    public ImmutableArray<Rotation> Elements { get; }

    public ImmutableArray<Irrep> Irreps { get; }

    /// <summary>Irreps are defined in a standard orientation, and carried to others by a proper rotation.</summary>
    public static LittleGroup Of(Momentum total)
    {
        Budget.Spend(Rotation.All.Length);
        var (standard, turn) = (
            from candidate in PointGroup.All
            from rotation in Rotation.All
            where rotation.Determinant == 1 && candidate.Fits(rotation.Apply(total))
            select (candidate, rotation)).First();
        var elements = Rotation.Fixing(total);
        var key = string.Concat(elements.Select(element => (char)Rotation.All.IndexOf(element)));
        return Known.GetOrAdd((standard.Name, key, turn), _ => new(standard, elements, turn));
    }

    /// <summary>Finds an irrep by any of its names, in either case, and with g and u standing for + and -.</summary>
    public Irrep? Find(string label) => Irreps.FirstOrDefault(irrep => irrep.Standard.IsCalled(label));

    /// <summary>
    /// How often an irrep occurs in the wave l of two spinless mesons, by the product of their parities.
    /// </summary>
    public int Occurrences(Irrep irrep, int l, int parity) => irrep.Standard.Occurrences(standardElements, l, parity);

    /// <summary>(dim/|G|) Σ_R D_rr(R) R O.</summary>
    public Operator Project(Irrep irrep, int row, Operator op)
    {
        Scalar weight = new Rational(irrep.Dimension, Elements.Length);
        return weight * Operator.Sum(
            from rotation in Elements
            let element = irrep.Matrix(rotation, row, row)
            where !element.IsZero
            select element * op.Rotate(rotation));
    }

    private static Func<Rotation, int, int, Scalar> Tabulate(
        Representation irrep, Dictionary<Rotation, Rotation> turned)
    {
        var size = irrep.Dimension;
        var scales = irrep.Norms.Select(norm => Scalar.Sqrt(new(1, norm))).ToArray();
        Scalar Element(Rotation rotation, int r, int s) => scales[r] * scales[s] * irrep.Overlap(rotation, r, s);
        var entries = Enumerable.Range(0, size * size);
        var table = turned.ToDictionary(
            pair => pair.Key,
            pair => entries.Select(k => Element(pair.Value, k / size, k % size)).ToArray());
        return (rotation, row, column) => table[rotation][row * size + column];
    }
}
