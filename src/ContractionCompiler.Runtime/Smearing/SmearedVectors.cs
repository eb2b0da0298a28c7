using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>
/// All-to-all vectors as some quark fields see them. When a mode is first read on a slice, all its fields are worked
/// out together, and they are kept until the slice after next takes their place. Any order of reading gives the right
/// numbers; going through the slices in turn does the work once.
/// </summary>
internal sealed class SmearedVectors : IDisposable
{
    private const int HeldSlices = 2;

    // Thin links, two smearings of them, and the step under way.
    private const int UsualLinks = 4;

    private readonly IVectorSource source;
    private readonly ISpatialLinks? links;
    private readonly IEigenvectors? eigenvectors;
    private readonly CancellationToken cancellation;
    private readonly QuarkField[] wFields, vFields;
    private readonly LiveRows live;
    private readonly SliceSmearing?[] slices = new SliceSmearing[HeldSlices];
    private readonly HeldMode[] held;
    private readonly Lock gate = new();

    public SmearedVectors(
        IVectorSource source,
        ISpatialLinks? links,
        IEigenvectors? eigenvectors,
        IReadOnlyList<QuarkField> wFields,
        IReadOnlyList<QuarkField> vFields,
        ContractionOptions options)
    {
        RequireLattice(source, links?.Name, links?.Lattice);
        RequireLattice(source, eigenvectors?.Name, eigenvectors?.Lattice);
        (this.source, this.links, this.eigenvectors) = (source, links, eigenvectors);
        cancellation = options.Cancellation;
        (this.wFields, this.vFields) = (ToHold(wFields), ToHold(vFields));
        live = new LiveRows(source);
        held = [.. Enumerable.Range(0, 2 * HeldSlices * source.Modes).Select(_ => new HeldMode())];
    }

    /// <summary>
    /// The memory held for so many fields of W and of V, of which the plain quark need not be one, and for so many
    /// eigenvectors if a field is projected.
    /// </summary>
    public static long Bytes(Lattice lattice, int liveRows, int modes, int wFields, int vFields, int eigenvectors = 0)
    {
        var vectors = (long)liveRows * wFields + (long)modes * vFields;
        var vectorBytes = 2L * sizeof(double) * IVectorSource.Components * lattice.SliceSites;
        var stepBytes = UsualLinks * SliceLinks.Bytes(lattice) + SliceProjector.Bytes(lattice, eigenvectors);
        return vectors == 0 ? 0 : HeldSlices * (vectors * vectorBytes + stepBytes);
    }

    /// <summary>The vectors of one of the fields. They need no disposing.</summary>
    public IVectorSource Of(QuarkField field) => new FieldVectors(this, field);

    /// <summary>Lets go of the slices. The source stays open.</summary>
    public void Dispose()
    {
        Array.Clear(slices);
        Array.Clear(held);
    }

    private static void RequireLattice(IVectorSource source, string? name, Lattice? lattice)
    {
        if (lattice is not null && lattice != source.Lattice)
        {
            throw new InputException(
                $"The lattice of {name} is {lattice}, but that of {source.Name} is {source.Lattice}.");
        }
    }

    private static QuarkField[] ToHold(IEnumerable<QuarkField> fields) =>
        [.. fields.DistinctBy(field => field.ToString()).Where(field => !IsPlain(field))];

    private static int NumberOf(QuarkField field, QuarkField[] fields) =>
        Array.FindIndex(fields, other => other.ToString() == field.ToString());

    private static bool IsPlain(QuarkField field) => field.Terms is [(var weight, [])] && weight == Complex.One;

    private void Read(int number, VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        var (fields, row) = kind == VectorKind.W ? (wFields, live.Row(mode, time)) : (vFields, mode);
        if (number < 0)
        {
            throw new InvalidOperationException($"This field was not announced for the {kind} of {source.Name}.");
        }

        if (row < 0)
        {
            destination.Clear();
            return;
        }

        var place = held[(2 * row + (int)kind) * HeldSlices + time % HeldSlices];
        lock (place.Gate)
        {
            if (place.Holds != (mode, time))
            {
                Fill(place, fields, kind, mode, time);
            }

            place.Fields![number].Span.Slice(firstSite * IVectorSource.Components, destination.Length)
                .CopyTo(destination);
        }
    }

    private void Fill(HeldMode place, QuarkField[] fields, VectorKind kind, int mode, int time)
    {
        cancellation.ThrowIfCancellationRequested();
        var length = source.Lattice.SliceSites * IVectorSource.Components;
        using var quark = new Rented<Complex>(length);
        source.Read(kind, mode, time, 0, quark.Span);
        place.Holds = null;
        place.Fields ??= [.. fields.Select(_ => new Complex[length].AsMemory())];
        Slice(time).Apply(fields, quark.Span, place.Fields);
        place.Holds = (mode, time);
    }

    private SliceSmearing Slice(int time)
    {
        lock (gate)
        {
            ref var slice = ref slices[time % HeldSlices];
            return slice = slice?.Time == time ? slice : new SliceSmearing(links, eigenvectors, time);
        }
    }

    private sealed class HeldMode
    {
        public Lock Gate { get; } = new();

        public (int Mode, int Time)? Holds { get; set; }

        public Memory<Complex>[]? Fields { get; set; }
    }

    private sealed class FieldVectors(SmearedVectors owner, QuarkField field) : IVectorSource
    {
        private const int FirstColours = 0b001_001_001_001;

        private readonly IVectorSource source = owner.source;
        private readonly int inW = NumberOf(field, owner.wFields), inV = NumberOf(field, owner.vFields);
        private readonly bool isPlain = IsPlain(field);
        private readonly bool mixesColours = field.Terms.Any(term => term.Steps.Length > 0);

        public string Name => source.Name;

        public Lattice Lattice => source.Lattice;

        public int Modes => source.Modes;

        public int? LowModes => source.LowModes;

        public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
        {
            if (isPlain)
            {
                source.Read(kind, mode, time, firstSite, destination);
            }
            else
            {
                owner.Read(kind == VectorKind.W ? inW : inV, kind, mode, time, firstSite, destination);
            }
        }

        public int LiveComponents(int mode, int time)
        {
            var components = owner.live.Components(mode, time);
            var spins = (components | components >> 1 | components >> 2) & FirstColours;
            return mixesColours ? spins * 0b111 : components;
        }

        public void Dispose()
        {
        }
    }
}
