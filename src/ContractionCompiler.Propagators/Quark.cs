using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Propagators.Solvers;

namespace ContractionCompiler.Propagators;

/// <summary>One quark action on one gauge field: its operator in both precisions, and its solvers.</summary>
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

    public MixedPrecisionSolver<TSingle, TDouble> CreateSolver(LowModes<TDouble> lowModes)
    {
        if (fast is not WilsonOperator<TSingle> wilson)
        {
            return new(Dirac, lowModes, [new(() => new NormalEquations<TSingle>(fast))], OverlapReach);
        }

        var schur = Board.HasParity ? new SchurOperator<TSingle>(wilson) : null;
        return new(
            Dirac,
            lowModes,
            [Method(dirac => new BiCgStab<TSingle>(dirac)), Method(dirac => new NormalEquations<TSingle>(dirac))],
            WilsonReach);

        Lazy<IKrylovSolver<TSingle>> Method(Func<IDiracOperator<TSingle>, IKrylovSolver<TSingle>> create) =>
            new(() => schur is null ? create(wilson) : new EvenOddSolver<TSingle>(schur, create(schur)));
    }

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
