using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>
/// A - K A⁻¹ K on the odd sites: what is left of D x = b when the even sites are eliminated. It is half the size, and
/// better conditioned. The two systems have the same residual.
/// </summary>
internal sealed class SchurOperator<T>(WilsonOperator<T> full) : IDiracOperator<T>
    where T : unmanaged, ILanes<T>
{
    private readonly ISiteTerm<T> minusInverse = full.MinusInverse();
    private readonly Field<T> even = new(full.Board.Even);

    public SiteRange Sites => full.Board.Odd;

    public double NormBound => full.NormBound * (1 + full.NormBound * minusInverse.NormBound);

    public void Apply(Field<T> input, Field<T> output, Action<Chunk>? then = null)
    {
        even.Sites.ForEach(chunk =>
        {
            even[chunk].Clear();
            full.AddHops(chunk, input, even);
            DivideByMinusA(chunk, even, even);
        });
        Sites.ForEach(chunk =>
        {
            full.Apply(chunk, input, even, output);
            then?.Invoke(chunk);
        });
    }

    /// <summary>Turns the odd half of b into this system's source, b - K A⁻¹ b.</summary>
    public void Reduce(Field<T> b)
    {
        even.Sites.ForEach(chunk => DivideByMinusA(chunk, b, even));
        Sites.ForEach(chunk => full.AddHops(chunk, even, b));
    }

    /// <summary>Fills in the even half of x, A⁻¹ (b - K x).</summary>
    public void Complete(Field<T> b, Field<T> x) => even.Sites.ForEach(chunk =>
    {
        x[chunk].Assign(T.Of(-1), b[chunk]);
        full.AddHops(chunk, x, x);
        DivideByMinusA(chunk, x, x);
    });

    private void DivideByMinusA(Chunk chunk, Field<T> input, Field<T> output)
    {
        for (var site = chunk.First; site < chunk.End; site++)
        {
            minusInverse.Apply(site, input[site].AsSpan(), output[site].AsSpan());
        }
    }
}
