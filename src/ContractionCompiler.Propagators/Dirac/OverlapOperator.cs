using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>D(m) = (m0 + m/2) + (m0 - m/2) γ5 sign(γ5 D_W(-m0)).</summary>
internal sealed class OverlapOperator<T>(SignFunction<T> sign, SiteRange sites, double mass, double m0)
    : IDiracOperator<T>
    where T : unmanaged, ILanes<T>
{
    public SiteRange Sites => sites;

    // The spectrum is a circle through m and 2 m0. The margin covers the sign function's error.
    public double NormBound => 1.001 * 2 * m0;

    public void Apply(Field<T> input, Field<T> output, Action<Chunk>? then = null)
    {
        sign.Apply(input, output);
        sites.ForEach(chunk =>
        {
            output[chunk].MultiplyByGamma5();
            output[chunk].ScaleAndAdd(T.Of(m0 - mass / 2), T.Of(m0 + mass / 2), input[chunk]);
            then?.Invoke(chunk);
        });
    }
}
