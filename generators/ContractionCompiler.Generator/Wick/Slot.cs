using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>
/// The flavours at the two sides of something that a quark line passes through: a vertex, or a chain of them. Slots
/// with one label hold identical things.
/// </summary>
internal readonly record struct Slot(int Label, Flavour Antiquark, Flavour Quark) : IComparable<Slot>
{
    public int CompareTo(Slot other) =>
        Label != other.Label ? Label - other.Label
        : Antiquark.CompareTo(other.Antiquark) is not 0 and var order ? order
        : Quark.CompareTo(other.Quark);
}
