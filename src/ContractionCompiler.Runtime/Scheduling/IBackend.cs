using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// The arithmetic of one job on one kind of hardware. What to compute, when, and what to keep is decided outside.
/// </summary>
internal interface IBackend : IDisposable
{
    /// <summary>Whether its memory is the host's.</summary>
    bool IsHost { get; }

    /// <summary>The bytes that the job may take of this hardware's memory.</summary>
    long MemoryBudget { get; }

    /// <summary>What to tell a user whose job cannot fit the budget.</summary>
    string MemoryAdvice => "Raise --memory, or use fewer threads.";

    /// <summary>The bytes that the matrix operations need for themselves.</summary>
    long AlgebraBytes { get; }

    /// <summary>The matrix operations, each of which uses all the hardware.</summary>
    IAlgebra Algebra { get; }

    /// <summary>The same for each of several threads that work side by side, if the hardware has such.</summary>
    IReadOnlyList<IAlgebra> Workers => [];

    /// <summary>The bytes that building the fields needs, with so many rows in each pass over V.</summary>
    long BuildBytes(FieldJob fields, int rowsPerPass);

    /// <summary>Builds some fields into the target, slice after slice.</summary>
    void BuildFields(
        FieldJob fields, IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass);
}
