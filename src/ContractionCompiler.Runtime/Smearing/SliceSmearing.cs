using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>
/// Applies quark fields on one time slice, from any number of threads. The links are read when a step first needs
/// them, and smeared once for each <see cref="Stout"/>.
/// </summary>
/// <param name="links">The gauge field, which may be null if no step needs it.</param>
/// <param name="eigenvectors">The space of a <see cref="Projection"/>, likewise.</param>
/// <param name="time">The slice.</param>
internal sealed class SliceSmearing(ISpatialLinks? links, IEigenvectors? eigenvectors, int time)
{
    // The quark, two steps that others branch from, and the two ends of the step under way.
    private const int UsualBuffers = 5;

    private readonly ConcurrentDictionary<Stout, Lazy<SliceLinks>> smeared = new();

    private readonly Lazy<SliceProjector> projector = new(() =>
        new(eigenvectors ?? throw new InvalidOperationException("A projection needs eigenvectors."), time));

    public int Time => time;

    /// <summary>The memory that a thread borrows while it applies fields of up to three steps.</summary>
    public static long ScratchBytes(Lattice lattice) =>
        UsualBuffers * (long)BitOperations.RoundUpToPowerOf2((uint)lattice.SliceSites) * Unsafe.SizeOf<ColourLanes>();

    /// <summary>Sets each result to its field of a quark, which has 3 or 12 numbers for each site.</summary>
    public void Apply(
        IReadOnlyList<QuarkField> fields, ReadOnlySpan<Complex> quark, IReadOnlyList<Memory<Complex>> results)
    {
        var sites = SitesOf(quark);
        if (quark.Length != sites * IVectorSource.Components)
        {
            ApplyToColourVectors(fields, quark, results);
            return;
        }

        Clear(results, quark.Length);
        Apply(StepTree.Of(fields), quark, sites, new Target(results, QuarkLayout.Spinor));
    }

    /// <summary>
    /// The same for any number of colour vectors, each a whole slice, one after another. Four take as long as one.
    /// </summary>
    public void ApplyToColourVectors(
        IReadOnlyList<QuarkField> fields, ReadOnlySpan<Complex> vectors, IReadOnlyList<Memory<Complex>> results)
    {
        var (tree, sites) = (StepTree.Of(fields), SitesOf(vectors));
        var length = sites * LinkMatrix.Colours;
        ArgumentOutOfRangeException.ThrowIfNotEqual(vectors.Length % length, 0, nameof(vectors));
        Clear(results, vectors.Length);
        for (var start = 0; start < vectors.Length; start += ColourLanes.Lanes * length)
        {
            var count = Math.Min(ColourLanes.Lanes, (vectors.Length - start) / length);
            Apply(tree, vectors, sites, new Target(results, new QuarkLayout(start, count, length, LinkMatrix.Colours)));
        }
    }

    private static void Clear(IReadOnlyList<Memory<Complex>> results, int length)
    {
        foreach (var result in results)
        {
            result.Span[..length].Clear();
        }
    }

    // With no steps to take, any numbers will pass for one colour vector.
    private int SitesOf(ReadOnlySpan<Complex> quark) =>
        (links?.Lattice ?? eigenvectors?.Lattice)?.SliceSites ?? quark.Length / LinkMatrix.Colours;

    private void Apply(StepTree tree, ReadOnlySpan<Complex> quark, int sites, Target target)
    {
        using var packed = new Rented<ColourLanes>(sites);
        target.Layout.Pack(quark, packed.Span);
        Walk(tree, packed.Span, target);
    }

    private void Walk(StepTree tree, ReadOnlySpan<ColourLanes> quark, Target target)
    {
        foreach (var (field, weight) in tree.Ends)
        {
            target.Layout.AddTo(target.Results[field].Span, weight, quark);
        }

        foreach (var (run, rest) in tree.Branches)
        {
            using var moved = new Rented<ColourLanes>(quark.Length);
            Take(run, quark, moved.Span);
            Walk(rest, moved.Span, target);
        }
    }

    // Goes to and fro between two buffers, so as to end in the result.
    private void Take(StepTree.Run run, ReadOnlySpan<ColourLanes> quark, Span<ColourLanes> result)
    {
        using var spare = new Rented<ColourLanes>(run.Count > 1 ? quark.Length : 0);
        var from = quark;
        for (var left = run.Count; left > 0; left--)
        {
            var to = left % 2 == 1 ? result : spare.Span;
            Take(run.Unit, from, to);
            from = to;
        }
    }

    private void Take(QuarkStep unit, ReadOnlySpan<ColourLanes> quark, Span<ColourLanes> result)
    {
        switch (unit)
        {
            case Displacement hop:
                Links(hop.Links).Hop(hop.Axis, forwards: hop.Hops > 0, quark, result);
                break;
            case Gaussian round:
                Links(round.Links).Diffuse(round.Alpha, quark, result);
                break;
            default:
                projector.Value.Project(quark, result);
                break;
        }
    }

    private SliceLinks Links(Stout stout) => smeared.GetOrAdd(stout, _ => new(() => stout == default
        ? SliceLinks.Read(links ?? throw new InvalidOperationException("A step needs a gauge field."), time)
        : Links(default).Smeared(stout))).Value;

    private readonly record struct Target(IReadOnlyList<Memory<Complex>> Results, QuarkLayout Layout);
}
