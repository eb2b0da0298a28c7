using System.Collections.Immutable;

#if GENERATOR
namespace ContractionCompiler.Generator.Symmetry;
#else
namespace ContractionCompiler.Analysis;
#endif

/// <summary>An element of O_h, which permutes and reverses the axes: R e_k = signs[k] e_axes[k].</summary>
internal sealed partial class Rotation
{
    private readonly int[] axes;
    private readonly int[] signs;

    private Rotation(int[] axes, int[] signs) => (this.axes, this.signs) = (axes, signs);

    /// <summary>All 48, the identity first.</summary>
    public static ImmutableArray<Rotation> All { get; } =
    [
        .. from flips in Enumerable.Range(0, 8)
           from axes in new int[][] { [0, 1, 2], [1, 2, 0], [2, 0, 1], [1, 0, 2], [0, 2, 1], [2, 1, 0] }
           select new Rotation(axes, [1 - 2 * (flips >> 2), 1 - (flips & 2), 1 - 2 * (flips & 1)]),
    ];

    /// <summary>The sign of the permutation of the axes.</summary>
    public int PermutationSign => (axes[0] + 1) % 3 == axes[1] ? 1 : -1;

    public int Determinant => PermutationSign * signs[0] * signs[1] * signs[2];

    public int Trace => this[0, 0] + this[1, 1] + this[2, 2];

    public int this[int row, int column] => axes[column] == row ? signs[column] : 0;

    public static Rotation operator *(Rotation a, Rotation b) => All.First(product => Enumerable.Range(0, 3).All(
        k => product.axes[k] == a.axes[b.axes[k]] && product.signs[k] == a.signs[b.axes[k]] * b.signs[k]));

    /// <summary>The little group of a momentum: those that leave it alone.</summary>
    public static ImmutableArray<Rotation> Fixing(Momentum p) => [.. All.Where(rotation => rotation.Apply(p) == p)];

    public Momentum Apply(Momentum p)
    {
        Span<int> image = stackalloc int[3];
        (image[axes[0]], image[axes[1]], image[axes[2]]) = (signs[0] * p.X, signs[1] * p.Y, signs[2] * p.Z);
        return new(image[0], image[1], image[2]);
    }

    /// <summary>The factor that a state of this intrinsic parity gains.</summary>
    public int Sign(int parity) => parity < 0 ? Determinant : 1;

    /// <summary>Its trace on the harmonics Y_lm. For a turn by θ, χ_l = 2 cos θ χ_(l-1) - χ_(l-2).</summary>
    public int Character(int l)
    {
        var twiceCosine = Determinant * Trace - 1;
        var (previous, character) = (-1, 1);
        for (var k = 0; k < l; k++)
        {
            (previous, character) = (character, twiceCosine * character - previous);
        }

        return l % 2 == 0 ? character : Determinant * character;
    }
}
