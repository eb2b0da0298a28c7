using System.Runtime.CompilerServices;
using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Propagators.Distillation;

internal static class ShiftedLaplacian
{
    /// <summary>Keeps the operator regular on a free field, whose -∇² has zero modes.</summary>
    public const double Shift = 1;

    /// <summary>So many sites of the slice take the place of the four spins at one site of a field.</summary>
    public const int GroupSites = 4;

    public static int Groups(int sliceSites) => (sliceSites + GroupSites - 1) / GroupSites;
}

/// <summary>
/// H = 1 - ∇² on one slice, in the form that the solvers' subspace takes a Hermitian operator in. Sites that only fill
/// the last group have no links, and an eigenvalue above all others.
/// </summary>
internal sealed class ShiftedLaplacian<T> : IDiracOperator<T>
    where T : unmanaged, ILanes<T>
{
    private const int Hops = 2 * SliceLinks.Axes;
    private const int GroupSites = ShiftedLaplacian.GroupSites;
    private const double Diagonal = Hops + ShiftedLaplacian.Shift;

    private readonly SliceLinks slice;
    private readonly SiteMatrices<T> links;

    public ShiftedLaplacian(SliceLinks slice, SiteRange groups)
    {
        (this.slice, Sites) = (slice, groups);
        NormBound = Diagonal + Hops + (slice.Sites % GroupSites == 0 ? 0 : 1);
        links = new SiteMatrices<T>(slice.Sites);
        for (var site = 0; site < slice.Sites; site++)
        {
            for (var axis = 0; axis < SliceLinks.Axes; axis++)
            {
                Store(site, 2 * axis, slice[site, axis]);
                Store(site, 2 * axis + 1, slice[slice.Behind(site, axis), axis].Adjoint());
            }
        }
    }

    public SiteRange Sites { get; }

    public double NormBound { get; }

    public void ApplyHermitian(Field<T> input, Field<T> output, Action<Chunk>? then = null) =>
        Apply(input, output, then);

    public void Apply(Field<T> input, Field<T> output, Action<Chunk>? then = null) => Sites.ForEach(chunk =>
    {
        Apply(input, output, chunk);
        then?.Invoke(chunk);
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ColourVector<T> At(Field<T> field, int site) => ref Unsafe.Add(ref field[0][0], site);

    [MethodImpl(Compile.AsKernel)]
    private static void AddHop(in T table, nint hop, in ColourVector<T> from, ref ColourVector<T> sum)
    {
        var (red, green, blue) = (from.Red, from.Green, from.Blue);
        for (nint row = 0, k = hop * LinkMatrix.Entries; row < LinkMatrix.Colours; row++, k += LinkMatrix.Colours)
        {
            ref var colour = ref Unsafe.Add(ref sum.Red, row);
            colour = colour
                .Plus(ComplexLanes<T>.Spread(table, k), red)
                .Plus(ComplexLanes<T>.Spread(table, k + 1), green)
                .Plus(ComplexLanes<T>.Spread(table, k + 2), blue);
        }
    }

    [MethodImpl(Compile.AsKernel)]
    private void Apply(Field<T> input, Field<T> output, Chunk chunk)
    {
        var end = Math.Min(chunk.End * GroupSites, slice.Sites);
        var filled = (end - chunk.First * GroupSites) * LinkMatrix.Colours;
        output[chunk][..filled].Assign(T.Of(Diagonal), input[chunk]);
        output[chunk][filled..].Assign(T.Of(NormBound), input[chunk][filled..]);
        for (var site = chunk.First * GroupSites; site < end; site++)
        {
            ref var sum = ref At(output, site);
            for (var axis = 0; axis < SliceLinks.Axes; axis++)
            {
                AddHop(links[site], 2 * axis, At(input, slice.Ahead(site, axis)), ref sum);
                AddHop(links[site], 2 * axis + 1, At(input, slice.Behind(site, axis)), ref sum);
            }
        }
    }

    private void Store(int site, int hop, in LinkMatrix link)
    {
        for (var k = 0; k < LinkMatrix.Entries; k++)
        {
            links.Set(site, hop * LinkMatrix.Entries + k, -link[k]);
        }
    }
}
