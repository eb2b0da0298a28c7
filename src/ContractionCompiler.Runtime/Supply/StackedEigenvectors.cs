using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>
/// Eigenvectors as spinors: the spin s of the slice k is the eigenvector of the slice 4k + s, and W is γ5 V. When one
/// is first read in a stack of four slices, all its quark fields are worked out, and kept until the next stack.
/// </summary>
internal sealed class StackedEigenvectors(IEigenvectors eigenvectors, ISpatialLinks? links, List<QuarkField> fields)
{
    private const int Spins = SpinMatrices.Spins;
    private const int Colours = IVectorSource.Components / Spins;

    private readonly int length = Colours * eigenvectors.Lattice.SliceSites;
    private readonly Held[] held = [.. Enumerable.Range(0, eigenvectors.Count).Select(_ => new Held())];
    private readonly SliceSmearing?[] smearings = new SliceSmearing[Spins];

    private Lattice Lattice => eigenvectors.Lattice with { T = Block.Covering(eigenvectors.Lattice.T, Spins) };

    public static long Bytes(Lattice lattice, int count, int fields) =>
        (long)fields * count * IVectorSource.Components * lattice.SliceSites * Matrix.ElementBytes;

    public IVectorSource Of(QuarkField field) => new Spinors(this, fields.IndexOf(field), eigenvectors);

    private Complex[] Get(int field, int vector, int stack)
    {
        var own = held[vector];
        lock (own)
        {
            if (own.Stack != stack)
            {
                own.Fields ??= [.. fields.Select(_ => GC.AllocateUninitializedArray<Complex>(Spins * length))];
                for (var spin = 0; spin < Spins; spin++)
                {
                    Fill(
                        vector,
                        Spins * stack + spin,
                        [.. own.Fields.Select(all => all.AsMemory(spin * length, length))]);
                }

                own.Stack = stack;
            }

            return own.Fields![field];
        }
    }

    private void Fill(int vector, int time, List<Memory<Complex>> results)
    {
        if (time >= eigenvectors.Lattice.T)
        {
            results.ForEach(result => result.Span.Clear());
        }
        else if (fields is [var only] && only == QuarkField.Plain)
        {
            eigenvectors.Read(time, vector, results[0].Span);
        }
        else
        {
            using var plain = new Rented<Complex>(length);
            eigenvectors.Read(time, vector, plain.Span);
            SmearingAt(time).Apply(fields, plain.Span, results);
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

        public Complex[][]? Fields { get; set; }
    }

    private sealed class Spinors(StackedEigenvectors all, int number, IEigenvectors eigenvectors) : IVectorSource
    {
        public string Name => eigenvectors.Name;

        public Lattice Lattice => all.Lattice;

        public int Modes => eigenvectors.Count;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
        {
            var stack = all.Get(number, mode, time);
            for (var spin = 0; spin < Spins; spin++)
            {
                var from = stack.AsSpan(spin * all.length + Colours * firstSite, destination.Length / Spins);
                double sign = kind == VectorKind.W ? SpinMatrices.Gamma5(spin) : 1;
                for (int k = 0, to = Colours * spin; k < from.Length; k += Colours, to += IVectorSource.Components)
                {
                    (destination[to], destination[to + 1], destination[to + 2]) =
                        (sign * from[k], sign * from[k + 1], sign * from[k + 2]);
                }
            }
        }

        public int LiveComponents(int mode, int time) => DilutionScan.AllComponents;

        public void Dispose()
        {
        }
    }
}
