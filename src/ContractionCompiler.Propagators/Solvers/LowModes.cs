using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>Eigenvalues λ of H = γ5 D, smallest in magnitude first, and their vectors u.</summary>
internal sealed class LowModes<T>(IReadOnlyList<double> eigenvalues, Basis<T> vectors)
    where T : unmanaged, ILanes<T>
{
    public static LowModes<T> None => new([], new Basis<T>([]));

    public IReadOnlyList<double> Eigenvalues => eigenvalues;

    /// <summary>The field and lane that hold a vector.</summary>
    public (Field<T> Field, int Lane) this[int mode] => (vectors.Blocks[mode / T.Count], mode % T.Count);

    /// <summary>u† ψ for each mode.</summary>
    public ComplexLanes<T>[] Overlaps(Field<T> psi) => vectors.Overlaps(psi);

    /// <summary>ψ += Σ f(λ) c u</summary>
    public void AddTo(Field<T> psi, ComplexLanes<T>[] c, Func<double, double> f)
    {
        var weights = c.Select((_, mode) => mode < eigenvalues.Count ? f(eigenvalues[mode]) : 0);
        vectors.AddTo(psi, [.. weights.Zip(c, (weight, overlap) => T.Of(weight) * overlap)]);
    }

    public LowModes<TSingle> Rounded<TSingle>()
        where TSingle : unmanaged, ILanes<TSingle>
    {
        var blocks = vectors.Blocks.Select(block =>
        {
            var rounded = new Field<TSingle>(block.Sites);
            rounded.Assign(T.Of(1), block);
            return rounded;
        });
        return new LowModes<TSingle>(eigenvalues, new Basis<TSingle>([.. blocks]));
    }
}
