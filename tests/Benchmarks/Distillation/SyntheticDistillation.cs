using System.Numerics;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Distillation;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Benchmarks.Distillation;

/// <summary>
/// Random eigenvectors, which repeat every three slices, and the perambulator τ = γ5 H on every pair of slices, with H
/// random and Hermitian.
/// </summary>
internal sealed class SyntheticDistillation : IEigenvectors, IDistilledQuark, IDistilledBlock
{
    private const int Period = 3;

    private readonly Complex[][] slices;
    private readonly Complex[] perambulator;

    public SyntheticDistillation(Lattice lattice, int count)
    {
        var random = new Random(1);
        Complex Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        (Lattice, Count, Sources) = (lattice, count, DistilledSources.Exact(lattice.T, count));
        slices = [.. Enumerable.Range(0, Period).Select(_ => GC.AllocateArray<Complex>(count * Length, pinned: true))];
        foreach (var slice in slices)
        {
            for (var n = 0; n < slice.Length; n++)
            {
                slice[n] = Draw();
            }
        }

        var square = Matrix<Complex>.Build.Dense(4 * count, 4 * count, (_, _) => Draw());
        H = square + square.ConjugateTranspose();
        perambulator = H.MapIndexed((row, _, value) => row < 2 * count ? value : -value).ToRowMajorArray();
    }

    public string Name => "synthetic distillation";

    public Lattice Lattice { get; }

    public int Count { get; }

    public int Length => 3 * Lattice.SliceSites;

    public Matrix<Complex> H { get; }

    public DistilledSources Sources { get; }

    public bool IsGamma5Hermitian => true;

    public bool HasSolutions => false;

    public ContractionInput Input =>
        new() { Eigenvectors = this, Distilled = new Dictionary<string, IDistilledQuark> { ["light"] = this } };

    /// <summary>All the eigenvectors of a slice, one after another, in pinned memory.</summary>
    public Complex[] Slice(int time) => slices[time % Period];

    public void Read(int time, int vector, Span<Complex> destination) =>
        Slice(time).AsSpan(vector * Length, Length).CopyTo(destination);

    public bool Holds(int timeClass) => true;

    public IDistilledBlock Take(int timeClass, bool withSolutions) => this;

    public void ReadPerambulator(int time, Span<Complex> destination) => perambulator.CopyTo(destination);

    public void ReadSolution(int mode, int time, int firstSite, Span<Complex> destination) =>
        throw new NotSupportedException();

    public void Dispose()
    {
    }
}
