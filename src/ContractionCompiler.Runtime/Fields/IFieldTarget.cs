using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>Where a back end puts the meson fields that it builds.</summary>
internal interface IFieldTarget
{
    /// <summary>Takes whole rows. Several threads may write different rows at once.</summary>
    void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values);

    /// <summary>
    /// The back end's own matrix for a field, if there is one, which it may fill in place of writing.
    /// </summary>
    Matrix? Resident(StoredField field, int time) => null;

    /// <summary>Says that every field of a slice is complete.</summary>
    void EndSlice(int time);
}
