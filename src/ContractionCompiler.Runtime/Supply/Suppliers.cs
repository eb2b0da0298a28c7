using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>All that a job's plan starts from, supplied one kind after another.</summary>
internal sealed class Suppliers
{
    public Suppliers(Job job)
    {
        var data = job.Plan.Data;
        Distilled = job.Modes.Distilled.Count > 0 ? new(job) : null;
        ISupplier?[] all =
        [
            data.Exists(each => each is FieldData) ? new MesonFieldSupplier(job) : null,
            data.Exists(each => each is ElementalData) ? new ElementalSupplier(job) : null,
            Distilled,
        ];
        All = [.. all.OfType<ISupplier>()];
    }

    public List<ISupplier> All { get; }

    public DistilledSupplier? Distilled { get; }

    public double Flops => All.Sum(each => each.Flops);

    /// <summary>What the one that needs most takes of a back end's memory.</summary>
    public BuildMemory MemoryOn(IBackend backend) => new(
        All.Select(each => each.Fields.MostRows).Append(1).Max(),
        rows => All.Select(each => backend.BuildBytes(each.Fields, rows) + (backend.IsHost ? each.HostBytes : 0))
            .DefaultIfEmpty()
            .Max());

    public void Supply(Delivery delivery)
    {
        foreach (var (n, supplier) in All.Index())
        {
            supplier.Supply(delivery with { Progress = done => delivery.Progress((n + done) / All.Count) });
        }
    }
}
