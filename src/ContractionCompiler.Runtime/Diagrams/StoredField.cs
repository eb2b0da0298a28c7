using System.Numerics;
using ContractionCompiler.Runtime.Fields;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>
/// A meson field as the kernels build it: its spin matrix may be a sum, such as a polarised current's.
/// </summary>
public sealed class StoredField(
    string w, string v, Momentum momentum, params (Complex Weight, GammaProduct Gamma)[] spin)
{
    /// <summary>The propagator of the rows.</summary>
    internal string W => w;

    /// <summary>The propagator of the columns.</summary>
    internal string V => v;

    internal Momentum Momentum => momentum;

    internal IReadOnlyList<(Complex Weight, GammaProduct Gamma)> Spin => spin;

    /// <summary>The plain meson fields that this is the weighted sum of.</summary>
    internal IEnumerable<(Complex Weight, MesonField Field)> Parts =>
        spin.Select(part => (part.Weight, new MesonField(W, part.Gamma, V, Momentum)));

    /// <summary>This field, taken <paramref name="shift"/> slices later.</summary>
    public Vertex At(int shift) => new(this, shift);
}

/// <summary>A field, some slices after the time of its end.</summary>
public sealed class Vertex
{
    internal Vertex(StoredField field, int shift) => (Field, Shift) = (field, shift);

    internal StoredField Field { get; }

    internal int Shift { get; }
}
