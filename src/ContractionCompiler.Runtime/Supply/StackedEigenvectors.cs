using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>
/// Eigenvectors as spinors: the spin s of the slice k is the eigenvector of the slice 4k + s, and W is γ5 V. When one
/// is first read in a stack of four slices, all the quark fields of its group are worked out, and kept until the next.
/// </summary>
internal sealed class StackedEigenvectors(IEigenvectors eigenvectors, ISpatialLinks? links, List<QuarkField> fields)
    : IDisposable
{
    private const int Spins = SpinMatrices.Spins;
    private const int Colours = IVectorSource.Components / Spins;

    // As many as smearing takes at once.
    private const int Group = ColourLanes.Lanes;

    private readonly int length = Colours * eigenvectors.Lattice.SliceSites;
    private readonly NativeBuffer values = new(Bytes(eigenvectors.Lattice, eigenvectors.Count, fields.Count));
    private readonly Held[] held =
        [.. Enumerable.Range(0, Block.Covering(eigenvectors.Count, Group)).Select(_ => new Held())];
    private readonly SliceSmearing?[] smearings = new SliceSmearing[Spins];

    private Lattice Lattice => eigenvectors.Lattice with { T = Block.Covering(eigenvectors.Lattice.T, Spins) };

    public static long Bytes(Lattice lattice, int count, int fields) =>
        (long)fields * count * IVectorSource.Components * lattice.SliceSites * Matrix.ElementBytes;

    public IVectorSource Of(QuarkField field) => new Spinors(this, fields.IndexOf(field), eigenvectors);

    public void Dispose() => values.Dispose();

    private long Start(int field, int spin, int vector) =>
        ((long)(field * Spins + spin) * eigenvectors.Count + vector) * length;

    private void Prepare(int vector, int stack)
    {
        var (own, first) = (held[vector / Group], vector - vector % Group);
        lock (own)
        {
            for (var spin = 0; spin < Spins && own.Stack != stack; spin++)
            {
                Fill(new Block(first, Math.Min(Group, eigenvectors.Count - first)), spin, Spins * stack + spin);
            }

            own.Stack = stack;
        }
    }

    private void Fill(Block vectors, int spin, int time)
    {
        var results = Enumerable.Range(0, fields.Count)
            .Select(field => values.Memory<Complex>(Start(field, spin, vectors.Start), vectors.Count * length))
            .ToList();
        if (time >= eigenvectors.Lattice.T)
        {
            results.ForEach(result => result.Span.Clear());
        }
        else if (fields is [var only] && only == QuarkField.Plain)
        {
            Read(vectors, time, results[0].Span);
        }
        else
        {
            using var plain = new Rented<Complex>(vectors.Count * length);
            Read(vectors, time, plain.Span);
            SmearingAt(time).ApplyToColourVectors(fields, plain.Span, results);
        }
    }

    private void Read(Block vectors, int time, Span<Complex> destination)
    {
        for (var n = 0; n < vectors.Count; n++)
        {
            eigenvectors.Read(time, vectors.Start + n, destination.Slice(n * length, length));
        }
    }

    private SliceSmearing SmearingAt(int time)
    {
        lock (smearings)
        {
            ref var smearing = ref smearings[time % Spins];
            return smearing?.Time == time ? smearing : smearing = new(links, eigenvectors, time);
        }
    }

    private sealed class Held
    {
        public int Stack { get; set; } = -1;
    }

    private sealed class Spinors(StackedEigenvectors all, int number, IEigenvectors eigenvectors)
        : IVectorSource, IDerivedVectors
    {
        public string Name => eigenvectors.Name;

        public Lattice Lattice => all.Lattice;

        public int Modes => eigenvectors.Count;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
        {
            all.Prepare(mode, time);
            var spinors = MemoryMarshal.Cast<Complex, Vector128<double>>(destination);
            for (var spin = 0; spin < Spins; spin++)
            {
                var start = all.Start(number, spin, mode) + Colours * firstSite;
                var from = all.values.Span<Vector128<double>>(start, destination.Length / Spins);
                var sign = Vector128.Create<double>(kind == VectorKind.W ? SpinMatrices.Gamma5(spin) : 1);
                for (int k = 0, to = Colours * spin; k < from.Length; k += Colours, to += IVectorSource.Components)
                {
                    spinors[to] = sign * from[k];
                    spinors[to + 1] = sign * from[k + 1];
                    spinors[to + 2] = sign * from[k + 2];
                }
            }
        }

        public bool IsGamma5Multiple(int mode) => true;

        public int LiveComponents(int mode, int time) => DilutionScan.AllComponents;

        public void Dispose()
        {
        }
    }
}
