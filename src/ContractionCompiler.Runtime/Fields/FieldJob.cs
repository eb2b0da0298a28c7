using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>
/// Some kernels and the shape of their vectors: all that a back end needs to plan the building of fields.
/// </summary>
internal sealed class FieldJob
{
    /// <param name="kernels">The kernels.</param>
    /// <param name="lattice">The lattice of the vectors.</param>
    /// <param name="propagators">The modes of each propagator, before any steps.</param>
    /// <param name="options">The settings.</param>
    public FieldJob(
        IReadOnlyList<FieldKernel> kernels,
        Lattice lattice,
        IReadOnlyDictionary<string, LiveModes> propagators,
        ContractionOptions options)
    {
        (Kernels, Lattice, Options) = (kernels, lattice, options);
        var all = propagators.ToDictionary();
        foreach (var side in kernels.SelectMany(kernel => new[] { kernel.Rows, kernel.Columns }))
        {
            all.GetOrAdd(side.Name, _ => propagators[side.Propagator].WithColoursMixed());
        }

        Propagators = all;
    }

    public IReadOnlyList<FieldKernel> Kernels { get; }

    public Lattice Lattice { get; }

    public int TimeExtent => Lattice.T;

    /// <summary>The modes of each propagator, and of each side of each kernel.</summary>
    public IReadOnlyDictionary<string, LiveModes> Propagators { get; }

    public ContractionOptions Options { get; }

    /// <summary>The fields that each kernel is to build.</summary>
    public Func<FieldKernel, IReadOnlyList<StoredField>> FieldsOf { get; init; } = kernel => kernel.Fields;

    /// <summary>Whether a kernel's fields are wanted on a slice.</summary>
    public Func<FieldKernel, int, bool> Builds { get; init; } = (_, _) => true;

    public IEnumerable<StoredField> Fields => Kernels.SelectMany(FieldsOf);

    public int MostRows => Propagators.Values.Select(live => live.MostRows).Append(1).Max();

    public int Columns(StoredField stored) => Propagators[stored.V].Modes;

    /// <summary>The rows of a field that are not zero.</summary>
    public ModeSet Rows(StoredField stored, int time) => Propagators[stored.W].Rows(time);

    public long Bytes(StoredField stored, int time) =>
        (long)Rows(stored, time).Count * Columns(stored) * Matrix.ElementBytes;
}
