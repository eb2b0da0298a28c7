using System.Numerics;
using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>Vectors u, one in each lane of some fields, that are on their way to being eigenvectors of H.</summary>
internal sealed class Subspace<T>(IDiracOperator<T> dirac)
    where T : unmanaged, ILanes<T>
{
    private List<Field<T>> vectors = [], residuals = [];

    /// <summary>The estimates λ, smallest in magnitude first.</summary>
    public double[] Eigenvalues { get; private set; } = [];

    /// <summary>|H u - λ u|</summary>
    public double[] Errors { get; private set; } = [];

    /// <summary>Each field of vectors, with their H u - λ u and their λ.</summary>
    public IEnumerable<(Field<T> Vectors, Field<T> Residuals, T Eigenvalues)> Blocks => vectors.Select((u, block) =>
        (u, residuals[block], Lanes.From<T>(lane => Eigenvalues[block * T.Count + lane])));

    public LowModes<T> Lowest(int modes) => new(Eigenvalues[..modes], new Basis<T>(vectors[..BlocksFor(modes)]));

    /// <summary>Adds random vectors until there are at least so many.</summary>
    public void Widen(int count)
    {
        while (vectors.Count < BlocksFor(count))
        {
            var (block, field) = (vectors.Count, AddBlock());
            field.Sites.ForEach(chunk =>
                Randomise(field[chunk], new RandomStream(RandomUse.StartingVectors, block, chunk.First)));
        }
    }

    /// <summary>Turns the vectors into the best estimates in their span.</summary>
    public void Rediagonalise()
    {
        var images = Images();
        Rotate(Ritz.Harmonic(Gram(vectors, images), Gram(images, images)));
    }

    /// <summary>Becomes all the eigenvectors, by diagonalising H as a dense matrix. It must be empty before.</summary>
    public void SpanEverything()
    {
        var dimension = dirac.Sites.Count * Spinor.Components;
        for (var k = 0; k < dimension; k++)
        {
            var field = k % T.Count == 0 ? AddBlock() : vectors[^1];
            field[k / Spinor.Components].AsSpan()[k % Spinor.Components][k % T.Count] = 1;
        }

        Rotate(Ritz.Exact(Gram(vectors, Images()), dimension));
    }

    private static int BlocksFor(int count) => (count + T.Count - 1) / T.Count;

    private static void Randomise(Span<ComplexLanes<T>> components, RandomStream random)
    {
        foreach (ref var component in components)
        {
            for (var lane = 0; lane < T.Count; lane++)
            {
                component[lane] = random.Z4();
            }
        }
    }

    private static Matrix<Complex> Gram(List<Field<T>> left, List<Field<T>> right)
    {
        var basis = new Basis<T>(left);
        var overlaps = right.ConvertAll(basis.Overlaps);
        return CreateMatrix.Dense(basis.Count, basis.Count, (i, j) => overlaps[j / T.Count][i][j % T.Count]);
    }

    private static ComplexLanes<T>[] Coefficients(Matrix<Complex> rotation, int block)
    {
        var coefficients = new ComplexLanes<T>[rotation.RowCount];
        var columns = rotation.SubMatrix(0, rotation.RowCount, block * T.Count, T.Count);
        foreach (var (row, lane, value) in columns.EnumerateIndexed())
        {
            coefficients[row][lane] = value;
        }

        return coefficients;
    }

    private Field<T> AddBlock()
    {
        vectors.Add(new Field<T>(dirac.Sites));
        residuals.Add(new Field<T>(dirac.Sites));
        return vectors[^1];
    }

    // H u, in the place of the residuals.
    private List<Field<T>> Images()
    {
        foreach (var (u, image) in vectors.Zip(residuals))
        {
            dirac.ApplyHermitian(u, image);
        }

        return residuals;
    }

    private void Rotate(Ritz ritz)
    {
        var old = new Basis<T>(vectors);
        (vectors, residuals) = (residuals, vectors);
        foreach (var (block, u) in vectors.Index())
        {
            u.Clear();
            old.AddTo(u, Coefficients(ritz.Rotation, block));
        }

        (double Lambda, double Error)[] measured = [.. ritz.Signs.Chunk(T.Count).SelectMany(Measure)];
        (Eigenvalues, Errors) = ([.. measured.Select(u => u.Lambda)], [.. measured.Select(u => u.Error)]);
    }

    // Normalises a block of vectors, and takes λ = ±|H u|.
    private IEnumerable<(double Lambda, double Error)> Measure(int[] signs, int block)
    {
        var (u, r) = (vectors[block], residuals[block]);
        u.Scale(T.Of(1).Over(u.Norm()));
        dirac.ApplyHermitian(u, r);
        var lambda = Lanes.From<T>(lane => signs[lane]) * r.Norm();
        r.Sites.ForEach(chunk => r[chunk].Add(default(T) - lambda, u[chunk]));
        var error = r.Norm();
        return Enumerable.Range(0, T.Count).Select(lane => (lambda.At(lane), error.At(lane)));
    }
}
