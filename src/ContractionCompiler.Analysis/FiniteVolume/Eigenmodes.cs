using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>
/// The eigenvalues of the quantisation condition at one s, with its rows balanced. At a level one of them falls
/// through zero, and at a pole as many as its rank return from -∞ to +∞. So <see cref="Count"/> rises by one at each
/// level and nowhere else, however close the levels are to each other or to a pole.
/// </summary>
internal sealed class Eigenmodes
{
    private readonly Dual[] matrix;

    /// <summary>In rising order.</summary>
    private readonly double[] values;

    /// <summary>One after another, for the matrix as it was before balancing.</summary>
    private readonly double[] vectors;

    private Eigenmodes(double s, int polesBelow, Dual[] matrix, double[] values, double[] vectors) =>
        (S, PolesBelow, this.matrix, this.values, this.vectors) = (s, polesBelow, matrix, values, vectors);

    public double S { get; }

    public int PolesBelow { get; }

    /// <summary>The number of levels below s, up to a constant. The level at which it passes n is branch n.</summary>
    public int Count => PolesBelow + values.Count(value => value < 0);

    /// <summary>The branches that have an eigenvalue here.</summary>
    public IEnumerable<int> Branches => Enumerable.Range(PolesBelow, values.Length);

    public static Eigenmodes? Of(double s, int polesBelow, Dual[] matrix, double[] scales)
    {
        if (!Array.TrueForAll(matrix, element => double.IsFinite(element.Value + element.Slope)))
        {
            return null;
        }

        if (scales is [var scale])
        {
            return new(s, polesBelow, matrix, [matrix[0].Value * scale * scale], scales);
        }

        var size = scales.Length;
        var balanced = CreateMatrix.Dense(size, size, (a, b) => scales[a] * scales[b] * matrix[a * size + b].Value);
        var solved = balanced.Evd(Symmetricity.Symmetric);
        var (values, vectors) = (new double[size], solved.EigenVectors.AsColumnMajorArray());
        for (var a = 0; a < size; a++)
        {
            values[a] = solved.EigenValues[a].Real;
            for (var mode = 0; mode < size; mode++)
            {
                vectors[mode * size + a] *= scales[a];
            }
        }

        return new(s, polesBelow, matrix, values, vectors);
    }

    /// <summary>A branch's eigenvalue and its derivative by s. It is infinite beyond the branch's poles.</summary>
    public Dual Eigenvalue(int branch) =>
        branch < PolesBelow ? double.NegativeInfinity
        : branch >= PolesBelow + values.Length ? double.PositiveInfinity
        : new Dual(values[branch - PolesBelow], Slope(branch, matrix));

    /// <summary>A branch's eigenvector v. At its level, D v = 0.</summary>
    public ReadOnlySpan<double> Vector(int branch) =>
        vectors.AsSpan((branch - PolesBelow) * values.Length, values.Length);

    /// <summary>A diagonal element of D⁻¹.</summary>
    public double Inverse(int row) =>
        values.Select((value, mode) => Math.Pow(vectors[mode * values.Length + row], 2) / value).Sum();

    /// <summary>v·X'v: how a branch's eigenvalue moves as the matrix does.</summary>
    public double Slope(int branch, Dual[] moving)
    {
        var v = Vector(branch);
        var sum = 0.0;
        for (var a = 0; a < v.Length; a++)
        {
            for (var b = 0; b < v.Length; b++)
            {
                sum += v[a] * moving[a * v.Length + b].Slope * v[b];
            }
        }

        return sum;
    }
}
