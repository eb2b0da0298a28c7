using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>The meson fields of all-to-all vectors.</summary>
internal sealed class MesonFieldSupplier : ISupplier
{
    private readonly Dictionary<StoredField, FieldData> data;

    public MesonFieldSupplier(Job job)
    {
        data = job.Plan.Data.OfType<FieldData>().ToDictionary(each => each.Field);
        var fields = job.Program.Kernels.ToDictionary(
            kernel => kernel, kernel => kernel.Fields.Where(data.ContainsKey).ToList());
        var slices = fields.ToDictionary(
            pair =>
                pair.Key, pair => pair.Value.SelectMany(field => data[field].Keys, (_, key) => key.Time).ToHashSet());
        Fields = new(
            [.. fields.Keys.Where(kernel => fields[kernel].Count > 0)], job.Lattice, job.Modes.AllToAll, job.Options)
        {
            FieldsOf = kernel => fields[kernel],
            Builds = (kernel, time) => slices[kernel].Contains(time),
        };
    }

    public FieldJob Fields { get; }

    public long HostBytes => SmearedSides.Bytes(Fields);

    public double Flops => FieldCost.Flops(Fields);

    public double UnoptimisedFlops => FieldCost.UnoptimisedFlops(Fields);

    public IFieldTarget Target(LeafStore store, Action<double> progress) =>
        new StoreTarget(
            store, (field, time) => (data[field], new(time)), time => progress((time + 1.0) / Fields.TimeExtent));

    public void Supply(Delivery delivery)
    {
        using var sides = new SmearedSides(Fields, delivery.Input.Vectors, delivery.Input);
        delivery.Backend.BuildFields(
            Fields, sides.Vectors, Target(delivery.Store, delivery.Progress), delivery.RowsPerPass);
    }
}
