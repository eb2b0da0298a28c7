namespace ContractionCompiler.Generator.Symmetry;

/// <summary>The symmetry of an operator that has one total momentum and one flavour content.</summary>
internal sealed class QuantumNumbers(Operator op, Momentum total)
{
    private readonly Lazy<IrrepContent> rotations = new(() => new(op, total));

    public Momentum Momentum => total;

    public IrrepContent Rotations => rotations.Value;

    public ImmutableArray<int> TwiceIsospins { get; } = Isospin.TwiceTotals(op);

    public int TwiceIsospinComponent => Isospin.TwiceComponent(op);

    public int? GParity { get; } = Isospin.GParity(op);
}
