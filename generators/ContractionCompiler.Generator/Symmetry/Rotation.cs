namespace ContractionCompiler.Generator.Symmetry;

/// <summary>An element of O_h, which permutes and reverses the axes: R e_k = signs[k] e_axes[k].</summary>
internal sealed class Rotation
{
    private readonly int[] axes;
    private readonly int[] signs;
    private readonly (int Sign, GammaProduct Image)[] gammas;

    private Rotation(int[] axes, int[] signs)
    {
        (this.axes, this.signs) = (axes, signs);
        gammas = [.. Enumerable.Range(0, 16).Select(gamma => Transform((GammaProduct)gamma))];
    }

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

    public Momentum Apply(Momentum p)
    {
        Span<int> image = stackalloc int[3];
        (image[axes[0]], image[axes[1]], image[axes[2]]) = (signs[0] * p.X, signs[1] * p.Y, signs[2] * p.Z);
        return new(image[0], image[1], image[2]);
    }

    /// <summary>b·γ → (Rb)·γ and γ4 → γ4.</summary>
    public (int Sign, GammaProduct Image) Apply(GammaProduct gamma) => gammas[(int)gamma];

    private (int Sign, GammaProduct Image) Transform(GammaProduct gamma)
    {
        var (sign, image) = Clifford.Reduce(gamma.Directions().Select(mu => mu < 3 ? axes[mu] : mu));
        return (gamma.Directions().Where(mu => mu < 3).Aggregate(sign, (product, mu) => product * signs[mu]), image);
    }
}
