using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>What a supplier works with.</summary>
/// <param name="Input">The data.</param>
/// <param name="Backend">The hardware.</param>
/// <param name="Store">Takes the matrices.</param>
/// <param name="RowsPerPass">How many rows of a field may be built at once.</param>
/// <param name="Progress">Told the share of the supplier's work that is done.</param>
internal sealed record Delivery(
    ContractionInput Input, IBackend Backend, LeafStore Store, int RowsPerPass, Action<double> Progress);

/// <summary>
/// Builds or reads one kind of the matrices that a plan starts from. It is costed before there are data.
/// </summary>
internal interface ISupplier
{
    /// <summary>The shape of the fields that it has kernels build, which may be none.</summary>
    FieldJob Fields { get; }

    /// <summary>The memory that it takes of the host, besides the kernels' own.</summary>
    long HostBytes { get; }

    double Flops { get; }

    /// <summary>The same with one dense matrix product for each field.</summary>
    double UnoptimisedFlops { get; }

    void Supply(Delivery delivery);
}
