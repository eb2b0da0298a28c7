using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>An operator D with D† = γ5 D γ5. It may own scratch fields, so it serves one caller at a time.</summary>
internal interface IDiracOperator<T>
    where T : unmanaged, ILanes<T>
{
    SiteRange Sites { get; }

    /// <summary>No eigenvalue of γ5 D is larger in magnitude.</summary>
    double NormBound { get; }

    /// <summary>
    /// output = D input. Each chunk is handed to <paramref name="then"/> as soon as it is ready, which saves a pass
    /// through memory. Other chunks may still need the input, so that must be left alone.
    /// </summary>
    void Apply(Field<T> input, Field<T> output, Action<Chunk>? then = null);

    /// <summary>output = H input, with H = γ5 D.</summary>
    void ApplyHermitian(Field<T> input, Field<T> output, Action<Chunk>? then = null) => Apply(input, output, chunk =>
    {
        output[chunk].MultiplyByGamma5();
        then?.Invoke(chunk);
    });
}
