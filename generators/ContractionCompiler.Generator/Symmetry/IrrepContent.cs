using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Symmetry;

/// <summary>A unit vector in space.</summary>
internal readonly record struct Polarisation(double X, double Y, double Z);

/// <summary>How an operator transforms under its little group, all read from the overlaps ⟨O, R O⟩.</summary>
internal sealed class IrrepContent
{
    private readonly LittleGroup group;
    private readonly Dictionary<Rotation, Scalar> overlaps;

    public IrrepContent(Operator op, Momentum total)
    {
        group = LittleGroup.Of(total);
        overlaps = group.Elements.ToDictionary(rotation => rotation, rotation => op.Dot(op.Rotate(rotation)));
        Irreps = [.. group.Irreps.Where(irrep => Holds(irrep.Character))];
    }

    /// <summary>The irreps in which it has a part.</summary>
    public ImmutableArray<Irrep> Irreps { get; }

    /// <summary>The row, from 1, if it lies in one row of one irrep.</summary>
    public int? Row =>
        Irreps is [var irrep]
        && Enumerable.Range(0, irrep.Dimension).Where(r => Holds(g => irrep.Matrix(g, r, r))).ToList() is [var row]
            ? row + 1
            : null;

    /// <summary>The b such that it transforms as b·γ does, if its irrep occurs exactly once in a vector.</summary>
    public Polarisation? Polarisation
    {
        get
        {
            if (Irreps is not [var irrep]
                || !Scalar.Sum(group.Elements.Select(g => irrep.Character(g) * g.Trace)).Equals(group.Elements.Length))
            {
                return null;
            }

            // Σ_R ⟨O, R O⟩ R is proportional to b bᵀ.
            double Outer(int j, int k) => Weight(rotation => rotation[j, k]).ToComplex().Real;
            var column = Enumerable.Range(0, 3).OrderByDescending(k => Outer(k, k)).First();
            var (x, y, z) = (Outer(0, column), Outer(1, column), Outer(2, column));
            var largest = Outer(column, column);
            var length = largest * Math.Sqrt(new[] { x, y, z }.Sum(each => Math.Pow(each / largest, 2)));
            return length > 0 ? new(x / length, y / length, z / length) : null;
        }
    }

    private bool Holds(Func<Rotation, Scalar> projector) => !Weight(projector).IsZero;

    private Scalar Weight(Func<Rotation, Scalar> projector) =>
        Scalar.Sum(overlaps.Where(pair => !pair.Value.IsZero).Select(pair => projector(pair.Key) * pair.Value));
}
