using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Solvers;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>The lowest eigenvectors of -∇² on each time slice, held in memory.</summary>
public sealed class LaplacianEigenvectors : IEigenvectors, IEigenvalues, IProvenance
{
    /// <summary>No |(-∇² - λ) v| is larger.</summary>
    public const double Residual = 1e-11;

    private const int MostStoutSteps = 1000;

    // Eigenvalues that are closer leave the space uncertain by more than Residual / LeastGap.
    private const double LeastGap = 1e-7;

    // Each slice under way takes the room of about three finished ones, so only this share are worked on at once.
    private const int SlicesPerWorker = 4;

    private readonly SliceModes[] slices;
    private readonly Dictionary<string, object> notes;

    private LaplacianEigenvectors(ISpatialLinks links, Stout stout, SliceModes[] slices)
    {
        (Name, Lattice, this.slices) = ($"the eigenvectors of {links.Name}", links.Lattice, slices);
        notes = new(Provenance.Of(links)) { ["stout_rho"] = stout.Rho, ["stout_steps"] = stout.Steps };
        int[] cut = [.. Enumerable.Range(0, slices.Length).Where(time => slices[time].Gap < LeastGap)];
        Warnings = cut.Length == 0 ? [] : [DegeneracyWarning(links, cut)];
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public Lattice Lattice { get; }

    /// <inheritdoc/>
    public int Count => slices[0].Vectors.Length;

    /// <summary>What is probably a mistake: that <see cref="Count"/> cuts through a set of equal eigenvalues.</summary>
    public IReadOnlyList<string> Warnings { get; }

    IReadOnlyDictionary<string, object> IProvenance.Notes => notes;

    /// <summary>Finds so many on each slice, after smearing the links. They are the same for any threads.</summary>
    public static LaplacianEigenvectors Find(ISpatialLinks links, Stout stout, int count, WorkOptions? options = null)
    {
        Check(links.Lattice, stout, count);
        options ??= new WorkOptions();
        var slices = new SliceModes[links.Lattice.T];
        var workers = Workers(links.Lattice, options.Threads);
        var team = options with { Threads = options.Threads / workers };
        var (gate, done) = (new Lock(), 0);
        new WorkQueue(slices.Length, Solve, options.Cancellation).Finish(workers);
        return new LaplacianEigenvectors(links, stout, slices);

        void Solve(int time, int worker)
        {
            var smeared = SliceLinks.Read(links, time).Smeared(stout, options.Cancellation);
            slices[time] = VectorWidth.Widest.Run(new SliceEigensolver(smeared, count, team));
            lock (gate)
            {
                done++;
                options.Progress?.Invoke((double)done / slices.Length);
            }
        }
    }

    /// <summary>Throws the <see cref="InputException"/> that <see cref="Find"/> would, with no work.</summary>
    public static void Check(Lattice lattice, Stout stout, int count)
    {
        var dimension = (long)LinkMatrix.Colours * lattice.SliceSites;
        Require.That(
            count >= 1 && count <= dimension,
            $"The eigenvectors of a slice must number from 1 to {dimension} on {lattice}, not {count}.");
        Require.Between("The stout parameter ρ", stout.Rho, 0, 1);
        Require.Between("The number of stout steps", stout.Steps, 0, MostStoutSteps);
        Require.Memory($"Finding {count} eigenvectors on {lattice}", Bytes(lattice, count));
    }

    /// <summary>About the most memory that finding them takes on all cores, with the result.</summary>
    public static double Bytes(Lattice lattice, int count)
    {
        const int ComplexBytes = 16, DenseMatrices = 8, FilterFields = 2, CopiesOfLinks = 6;
        var (dimension, lanes) = ((double)LinkMatrix.Colours * lattice.SliceSites, VectorWidth.Widest.Lanes);
        var subspace = Eigensolver.SubspaceSize(count);
        var size = SliceEigensolver.IsMostOf(subspace, dimension) ? dimension : subspace + lanes;
        var numbers = (2 * size + FilterFields * lanes) * dimension + DenseMatrices * size * size;
        var underWay = ComplexBytes * numbers + CopiesOfLinks * SliceLinks.Bytes(lattice);
        return ComplexBytes * dimension * count * lattice.T + Workers(lattice, Environment.ProcessorCount) * underWay;
    }

    /// <summary>The eigenvalues of -∇² on a slice, in ascending order as the vectors are.</summary>
    public IReadOnlyList<double> Eigenvalues(int time) => slices[time].Eigenvalues;

    /// <inheritdoc/>
    public void Read(int time, int vector, Span<Complex> destination) =>
        slices[time].Vectors[vector].CopyTo(destination);

    /// <summary>Does nothing, so the vectors stay usable.</summary>
    public void Dispose()
    {
    }

    private static int Workers(Lattice lattice, int threads) =>
        Math.Max(1, Math.Min(threads, lattice.T / SlicesPerWorker));

    private string DegeneracyWarning(ISpatialLinks links, int[] times)
    {
        var eigenvalues = Eigenvalues(times[0]);
        var below = eigenvalues.Count(eigenvalue => eigenvalue < eigenvalues[^1] - LeastGap);
        return $"{links.Name}: {Count} eigenvectors cut through a set of equal eigenvalues on {times.Length} of "
            + $"{Lattice.T} slices, so the space that they span is arbitrary and breaks the lattice's symmetries. "
            + $"On slice {times[0]}, {below} lie below that set.";
    }
}
