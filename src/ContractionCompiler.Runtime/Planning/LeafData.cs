using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// Which of its matrices a leaf takes: that of a slice, and for a current, of two classes of source slices.
/// </summary>
internal readonly record struct LeafKey(int Time, int RowClass = 0, int ColumnClass = 0);

/// <summary>Matrices that are built or read before the diagrams begin. Equal ones are one object.</summary>
internal abstract class LeafData(Support rows, Support columns)
{
    public Support Rows => rows;

    /// <summary>The columns that are stored.</summary>
    public Support Columns { get; protected set; } = columns;

    /// <summary>The matrices that the plan reads.</summary>
    public IReadOnlyCollection<LeafKey> Keys { get; private set; } = [];

    public long Bytes => Keys.Sum(BytesOf);

    public long BytesOf(LeafKey key) => 2L * sizeof(double) * Rows[key.Time].Count * Columns[key.Time].Count;

    /// <summary>Settles what is stored, once the plan knows which columns of which matrices it reads.</summary>
    public virtual void Settle(Dictionary<LeafKey, HashSet<ModeSet>> read) => Keys = [.. read.Keys];
}

/// <summary>A meson field of all-to-all vectors.</summary>
internal sealed class FieldData(StoredField stored, Support rows, Support columns) : LeafData(rows, columns)
{
    public StoredField Field => stored;
}

/// <summary>
/// Φ = L^(-3/2) Σx e^(-ip·x) V† V, with the kernel's steps on either side. It serves every Γ and flavour.
/// </summary>
internal sealed class ElementalData(FieldKernel kernel, Momentum momentum, Support vectors) : LeafData(vectors, vectors)
{
    public FieldKernel Kernel => kernel;

    public Momentum Momentum => momentum;
}

/// <summary>V(t)† ψ, with a column for each mode that is read. With exact distillation, that is τ(t,u).</summary>
internal sealed class PerambulatorData(string propagator, Support rows, Support modes) : LeafData(rows, modes)
{
    public string Propagator => propagator;

    public override void Settle(Dictionary<LeafKey, HashSet<ModeSet>> read)
    {
        base.Settle(read);
        var space = Columns.Space;
        Columns = new([.. Enumerable.Range(0, Rows.TimeExtent).Select(time =>
            space.Of([.. (read.GetValueOrDefault(new(time)) ?? []).SelectMany(set => set.Modes).Distinct().Order()]))]);
    }
}

/// <summary>How the noise enters a line.</summary>
internal enum NoiseForm
{
    /// <summary>ρ† / hits, after a perambulator.</summary>
    AfterPerambulator,

    /// <summary>ρ† / hits, after a current.</summary>
    AfterCurrent,

    /// <summary>γ5 ρ / hits, before a current, whose line is taken backwards.</summary>
    BeforeCurrent,
}

internal sealed class NoiseData(string propagator, NoiseForm form, Support rows, Support columns)
    : LeafData(rows, columns)
{
    public string Propagator => propagator;

    public NoiseForm Form => form;
}

/// <summary>L^(-3/2) Σx e^(-ip·x) ψ† γ5 Γ ψ, between the solutions of two classes of source slices.</summary>
internal sealed class CurrentData(StoredField stored, Support rows, Support columns) : LeafData(rows, columns)
{
    public StoredField Field => stored;
}
