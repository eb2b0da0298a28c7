using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// The arithmetic of one job on one kind of hardware. What to compute, when, and what to keep is decided outside.
/// The matrix operations take batches, one entry for each of some time slices.
/// </summary>
internal interface IBackend : IDisposable
{
    /// <summary>The bytes that the job may take of this hardware's memory.</summary>
    long MemoryBudget { get; }

    /// <summary>What to tell a user whose job cannot fit the budget.</summary>
    string MemoryAdvice => "Raise --memory, or use fewer threads.";

    /// <summary>The bytes that the matrix operations need for themselves.</summary>
    long AlgebraBytes { get; }

    /// <summary>The bytes that building the fields needs, with so many rows in each pass over V.</summary>
    long BuildBytes(int rowsPerPass);

    /// <summary>Builds the job's fields into the target, slice after slice.</summary>
    void BuildFields(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass);

    /// <summary>A matrix whose contents are undefined.</summary>
    Matrix Allocate(RowSet rows, int columns);

    void Clear(Matrix[] targets);

    /// <summary>target += coefficient × source. The target has all the source's rows.</summary>
    void Add(Matrix[] targets, Complex coefficient, Matrix[] sources);

    /// <summary>target += coefficient × left right. The target has all the left factor's rows.</summary>
    void AddProduct(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[] right);

    /// <summary>tr[a_n]</summary>
    Complex[] Trace(Matrix[] a);

    /// <summary>tr[a_n b_n]</summary>
    Complex[] Trace(Matrix[] a, Matrix[] b);

    /// <summary>tr[a_m b_n], for every m and n.</summary>
    Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b);
}
