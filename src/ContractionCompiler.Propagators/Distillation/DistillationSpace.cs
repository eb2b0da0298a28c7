using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using static ContractionCompiler.Runtime.Distillation.DistilledSources;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>Consecutive modes of a class of source slices, one in each lane.</summary>
internal readonly record struct ModeBatch(int First, int Count);

/// <summary>Applies V and V† to all lanes of a field. It holds only a few of the eigenvectors at once.</summary>
internal sealed class DistillationSpace<T>(
    IEigenvectors eigenvectors, DistilledSources sources, Checkerboard board, WorkOptions options)
    where T : unmanaged, ILanes<T>
{
    private const int Colours = 3;

    // So many sites of ψ stay in the first-level cache while so many vectors pass over them.
    private const int TileSites = 8;
    private const int TileVectors = 16;

    private readonly int sites = eigenvectors.Lattice.SliceSites;
    private readonly int count = eigenvectors.Count;

    /// <summary>field = V ρ. Lanes past the last mode are zero.</summary>
    public void Expand(int timeClass, ModeBatch modes, Field<T> field)
    {
        field.Clear();
        int[] slices = [.. sources.SlicesOf(timeClass)];
        options.ForEach(slices.Length, k => ExpandSlice(slices[k], modes, field));
    }

    /// <summary>Puts V†ψ into the modes' columns of each slice's perambulator.</summary>
    public void Project(Field<T> psi, ModeBatch modes, Complex[][] perambulator) =>
        options.ForEach(perambulator.Length, time =>
        {
            var overlaps = ProjectSlice(psi, time);
            for (var k = 0; k < overlaps.Length; k++)
            {
                var (vector, spin) = Math.DivRem(k, Spins);
                var row = perambulator[time].AsSpan((spin * count + vector) * sources.ModesOfAClass + modes.First);
                for (var lane = 0; lane < modes.Count; lane++)
                {
                    row[lane] = overlaps[k][lane];
                }
            }
        });

    private void ExpandSlice(int time, ModeBatch modes, Field<T> field)
    {
        var (rho, weights, isUsed) = (new Complex[Spins * count], new ComplexLanes<T>[Spins * count], new bool[count]);
        for (var lane = 0; lane < modes.Count; lane++)
        {
            sources.Read(time, modes.First + lane, rho);
            for (var row = 0; row < rho.Length; row++)
            {
                var (spin, vector) = Math.DivRem(row, count);
                weights[vector * Spins + spin][lane] = rho[row];
                isUsed[vector] |= rho[row] != Complex.Zero;
            }
        }

        using var v = new Rented<Complex>(Colours * sites);
        foreach (var vector in Enumerable.Range(0, count).Where(vector => isUsed[vector]))
        {
            eigenvectors.Read(time, vector, v.Span);
            AddVector(v.Span, weights.AsSpan(vector * Spins, Spins), board.Places(time * sites, sites), field);
        }
    }

    // By eigenvector and spin.
    private ComplexLanes<T>[] ProjectSlice(Field<T> psi, int time)
    {
        var (overlaps, length) = (new ComplexLanes<T>[count * Spins], Colours * sites);
        using var tile = new Rented<Complex>(TileVectors * length);
        for (var first = 0; first < count; first += TileVectors)
        {
            var vectors = Math.Min(TileVectors, count - first);
            for (var n = 0; n < vectors; n++)
            {
                eigenvectors.Read(time, first + n, tile.Span.Slice(n * length, length));
            }

            for (var site = 0; site < sites; site += TileSites)
            {
                var places = board.Places(time * sites + site, Math.Min(TileSites, sites - site));
                for (var n = 0; n < vectors; n++)
                {
                    var v = tile.Span[(n * length + Colours * site)..];
                    AddOverlaps(v, psi, places, overlaps.AsSpan((first + n) * Spins, Spins));
                }
            }
        }

        return overlaps;
    }

    [MethodImpl(Compile.AsKernel)]
    private static void AddVector(
        ReadOnlySpan<Complex> v, ReadOnlySpan<ComplexLanes<T>> weights, ReadOnlySpan<int> places, Field<T> field)
    {
        for (var site = 0; site < places.Length; site++)
        {
            var spinor = field[places[site]].AsSpan();
            for (var k = 0; k < spinor.Length; k++)
            {
                spinor[k] = spinor[k].Plus(InAllLanes(v[Colours * site + k % Colours]), weights[k / Colours]);
            }
        }
    }

    // The sums of two spins fill half of the registers.
    [MethodImpl(Compile.AsKernel)]
    private static void AddOverlaps(
        ReadOnlySpan<Complex> v, Field<T> psi, ReadOnlySpan<int> places, Span<ComplexLanes<T>> sums)
    {
        for (var spin = 0; spin < Spins; spin += 2)
        {
            var (upper, lower) = (sums[spin], sums[spin + 1]);
            for (var site = 0; site < places.Length; site++)
            {
                var pair = psi[places[site]].AsSpan().Slice(Colours * spin, 2 * Colours);
                for (var colour = 0; colour < Colours; colour++)
                {
                    var entry = InAllLanes(v[Colours * site + colour]);
                    upper = upper.PlusConjugate(entry, pair[colour]);
                    lower = lower.PlusConjugate(entry, pair[Colours + colour]);
                }
            }

            (sums[spin], sums[spin + 1]) = (upper, lower);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> InAllLanes(Complex value) => new(T.Of(value.Real), T.Of(value.Imaginary));
}
