using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>D = A + K: a mass and perhaps a clover term, A, and the hopping term K.</summary>
internal sealed class WilsonOperator<T> : IDiracOperator<T>
    where T : unmanaged, ILanes<T>
{
    private const double HoppingNorm = 4;

    private readonly HoppingTerm<T> hopping;
    private readonly ISiteTerm<T> local;
    private readonly Func<ISiteTerm<T>> invert;

    public WilsonOperator(GaugeField gauge, Checkerboard board, double mass, double csw = 0)
    {
        Board = board;
        hopping = new HoppingTerm<T>(gauge, board);
        local = csw == 0 ? new ScalarTerm<T>(4 + mass) : new BlockTerm<T>(board.All, Clover);
        invert = () => csw == 0
            ? new ScalarTerm<T>(-1 / (4 + mass))
            : new BlockTerm<T>(board.Even, site => Clover(site).Select(block => -block.Inverse()));

        IEnumerable<Matrix<Complex>> Clover(int site) => CloverTerm.Blocks(gauge, board.LatticeSite(site), mass, csw);
    }

    public Checkerboard Board { get; }

    public SiteRange Sites => Board.All;

    public double NormBound => local.NormBound + HoppingNorm;

    public void Apply(Field<T> input, Field<T> output, Action<Chunk>? then = null) => Sites.ForEach(chunk =>
    {
        Apply(chunk, input, input, output);
        then?.Invoke(chunk);
    });

    /// <summary>output = A here + K neighbours</summary>
    [MethodImpl(Compile.AsKernel)]
    public void Apply(Chunk chunk, Field<T> here, Field<T> neighbours, Field<T> output)
    {
        for (var site = chunk.First; site < chunk.End; site++)
        {
            local.Apply(site, here[site].AsSpan(), output[site].AsSpan());
            hopping.AddTo(ref output[site], neighbours, site);
        }
    }

    /// <summary>output += K neighbours</summary>
    public void AddHops(Chunk chunk, Field<T> neighbours, Field<T> output)
    {
        for (var site = chunk.First; site < chunk.End; site++)
        {
            hopping.AddTo(ref output[site], neighbours, site);
        }
    }

    /// <summary>Works out -A⁻¹ on the even sites.</summary>
    public ISiteTerm<T> MinusInverse() => invert();
}
