using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Propagators.Solvers;

namespace ContractionCompiler.Propagators;

/// <summary>One quark action on one gauge field: its operator in both precisions, and the solvers that suit it.</summary>
internal sealed class Quark<TSingle, TDouble>
    where TSingle : unmanaged, ILanes<TSingle>
    where TDouble : unmanaged, ILanes<TDouble>
{
    // What single precision can do: the fall in the residual from one correction, and the sign function.
    private const double WilsonReach = 3e-6;
    private const double OverlapReach = 1e-4;
    private const double FastSignAccuracy = 2e-5;

    private readonly IDiracOperator<TSingle> fast;

    public Quark(GaugeField gauge, PropagatorSettings settings, WorkOptions options)
    {
        Board = new Checkerboard(gauge.Geometry, options);
        (Dirac, fast) = settings.Action == QuarkAction.Overlap
            ? Overlap(gauge, settings)
            : Wilson(gauge, settings.Mass, settings.Csw ?? 0);
    }

    public Checkerboard Board { get; }

    public IDiracOperator<TDouble> Dirac { get; }

    public LowModes<TDouble> FindLowModes(int count, double residual, Action<double>? progress = null) => count == 0
        ? LowModes<TDouble>.None
        : new Eigensolver<TSingle, TDouble>(Dirac, fast).Find(count, residual, progress);

    public MixedPrecisionSolver<TSingle, TDouble> CreateSolver() => fast switch
    {
        WilsonOperator<TSingle> wilson when Board.HasParity => EvenOdd(new SchurOperator<TSingle>(wilson)),
        WilsonOperator<TSingle> => Solver(WilsonReach, () => new BiCgStab<TSingle>(fast), Normal),
        _ => Solver(OverlapReach, Normal),
    };

    private NormalEquations<TSingle> Normal() => new(fast);

    private MixedPrecisionSolver<TSingle, TDouble> EvenOdd(SchurOperator<TSingle> schur) => Solver(
        WilsonReach,
        () => new EvenOddSolver<TSingle>(schur, new BiCgStab<TSingle>(schur)),
        () => new EvenOddSolver<TSingle>(schur, new NormalEquations<TSingle>(schur)));

    private MixedPrecisionSolver<TSingle, TDouble> Solver(double reach, params Func<IKrylovSolver<TSingle>>[] methods) =>
        new(Dirac, [.. methods.Select(create => new Lazy<IKrylovSolver<TSingle>>(create))], reach);

    private (IDiracOperator<TDouble>, IDiracOperator<TSingle>) Wilson(GaugeField gauge, double mass, double csw) =>
        (new WilsonOperator<TDouble>(gauge, Board, mass, csw), new WilsonOperator<TSingle>(gauge, Board, mass, csw));

    private (IDiracOperator<TDouble>, IDiracOperator<TSingle>) Overlap(GaugeField gauge, PropagatorSettings settings)
    {
        var (kernel, fastKernel) = Wilson(gauge, -settings.M0, csw: 0);
        var modes = new Eigensolver<TSingle, TDouble>(kernel, fastKernel)
            .Find(settings.KernelModesOn(gauge.Lattice), Math.Max(settings.SignAccuracy / 10, 5e-14));
        return (
            Over(kernel, modes, settings.SignAccuracy),
            Over(fastKernel, modes.Rounded<TSingle>(), FastSignAccuracy));

        OverlapOperator<T> Over<T>(IDiracOperator<T> wilson, LowModes<T> projected, double accuracy)
            where T : unmanaged, ILanes<T> =>
            new(new SignFunction<T>(wilson, projected, accuracy), Board.All, settings.Mass, settings.M0);
    }
}
