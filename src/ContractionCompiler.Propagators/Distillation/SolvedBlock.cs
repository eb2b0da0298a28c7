using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>The modes of one class of source slices. Solutions too large for memory go to scratch space.</summary>
internal sealed class SolvedBlock : IDistilledBlock
{
    private const int ComplexBytes = 16;

    private readonly Lattice lattice;
    private readonly Complex[][]? inMemory;
    private readonly ScratchFile? scratch;

    public SolvedBlock(Lattice lattice, DistilledSources sources, bool withSolutions, WorkOptions options)
    {
        this.lattice = lattice;
        Perambulator = [.. Enumerable.Range(0, lattice.T).Select(_ => new Complex[sources.BlockLength])];
        var bytes = sources.ModesOfAClass * SolutionLength * ComplexBytes;
        if (withSolutions && bytes <= (options.SolutionMemory ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4))
        {
            inMemory = new Complex[sources.ModesOfAClass][];
        }
        else if (withSolutions)
        {
            scratch = new ScratchFile(options.ScratchFolder, bytes, "The solutions");
        }
    }

    /// <summary>For each sink slice, by spin, eigenvector and mode.</summary>
    public Complex[][] Perambulator { get; }

    private long SolutionLength => lattice.Sites * Spinor.Components;

    /// <summary>Keeps the solution in each lane, if they were asked for.</summary>
    public void Keep<T>(Checkerboard board, Field<T> psi, ModeBatch modes)
        where T : unmanaged, ILanes<T>
    {
        var passing = scratch is null ? null : new Complex[SolutionLength];
        for (var lane = 0; lane < modes.Count; lane++)
        {
            if (inMemory is not null)
            {
                board.Extract(psi, lane, inMemory[modes.First + lane] = new Complex[SolutionLength]);
            }
            else if (passing is not null)
            {
                board.Extract(psi, lane, passing);
                Spill(modes.First + lane, passing);
            }
        }
    }

    public void ReadPerambulator(int time, Span<Complex> destination) => Perambulator[time].CopyTo(destination);

    public void ReadSolution(int mode, int time, int firstSite, Span<Complex> destination)
    {
        var first = (time * lattice.SliceSites + firstSite) * Spinor.Components;
        if (inMemory is not null)
        {
            inMemory[mode].AsSpan(first, destination.Length).CopyTo(destination);
            return;
        }

        var file = scratch ?? throw new InvalidOperationException("These modes were taken without their solutions.");
        file.Read((mode * SolutionLength + first) * ComplexBytes, destination);
    }

    public void Dispose() => scratch?.Dispose();

    // A whole solution may be more bytes than one write can take.
    private void Spill(int mode, Complex[] solution)
    {
        var slice = lattice.SliceSites * Spinor.Components;
        for (var first = 0; first < solution.Length; first += slice)
        {
            scratch!.Write((mode * SolutionLength + first) * ComplexBytes, solution.AsSpan(first, slice));
        }
    }
}
