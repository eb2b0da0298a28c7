using System.Numerics;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// The arithmetic of the diagrams, on batches with an entry for each of some times. An index is summed over the rows
/// of the factor to its right, for which the factor to its left has columns. No sum's order depends on the batch.
/// </summary>
internal interface IAlgebra
{
    /// <summary>The time that it takes to start an operation, as so many flops of one thread.</summary>
    double StepCost { get; }

    /// <summary>Matrices whose contents are undefined.</summary>
    Batch Allocate(IReadOnlyList<ModeSet> rows, IReadOnlyList<ModeSet> columns);

    void Clear(Matrix[] targets);

    /// <summary>
    /// Adds coefficient × left, or coefficient × left right, to the left factor's rows of the target; or overwrites
    /// those rows with it. The last factor has all the target's columns.
    /// </summary>
    void Evaluate(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[]? right, bool overwrites);

    /// <summary>tr[a_n]</summary>
    Complex[] Trace(Matrix[] a);

    /// <summary>tr[a_n b_n]</summary>
    Complex[] Trace(Matrix[] a, Matrix[] b);

    /// <summary>tr[a_m b_n], for every m and n.</summary>
    Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b);
}
