using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>Puts the fields that kernels build into the store.</summary>
/// <param name="store">The store.</param>
/// <param name="place">Where a field on a slice belongs.</param>
/// <param name="endSlice">Told of each slice that is complete.</param>
internal sealed class StoreTarget(
    LeafStore store, Func<StoredField, int, (LeafData Data, LeafKey Key)> place, Action<int> endSlice) : IFieldTarget
{
    public void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values)
    {
        var (data, key) = place(field, time);
        store.Write(data, key, firstRow, values);
    }

    public Matrix? Resident(StoredField field, int time)
    {
        var (data, key) = place(field, time);
        return store.Resident(data, key);
    }

    public void EndSlice(int time) => endSlice(time);
}
