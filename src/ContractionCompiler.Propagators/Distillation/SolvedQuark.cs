using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using static System.FormattableString;

namespace ContractionCompiler.Propagators.Distillation;

/// <summary>The work of <see cref="Perambulators"/>. Its operator is set up when the first class is taken.</summary>
internal sealed class SolvedQuark : IDistilledQuark, IProvenance, ILaneWork<Action<int, SolvedBlock>>
{
    private const int ComplexBytes = 16;

    private readonly GaugeField gauge;
    private readonly IEigenvectors eigenvectors;
    private readonly PropagatorSettings settings;
    private readonly WorkOptions options;
    private readonly VectorWidth width;
    private readonly Lock gate = new();
    private Action<int, SolvedBlock>? solve;

    public SolvedQuark(
        GaugeField gauge,
        IEigenvectors eigenvectors,
        PropagatorSettings settings,
        DistillationNoise? noise,
        WorkOptions options,
        VectorWidth width)
    {
        (this.gauge, this.eigenvectors, this.settings) = (gauge, eigenvectors, settings);
        (this.options, this.width) = (options, width);
        var (lattice, count, checksum) = (gauge.Lattice, eigenvectors.Count, gauge.Checksum());
        settings.Validate(lattice);
        Require.That(
            eigenvectors.Lattice == lattice,
            $"{eigenvectors.Name}: Its lattice is {eigenvectors.Lattice}, but the gauge field's is {lattice}.");
        Provenance.RefuseOtherGauge(eigenvectors.Name, eigenvectors, checksum);
        Sources = noise?.Draw(settings, lattice.T, count) ?? DistilledSources.Exact(lattice.T, count);
        SourceLayout.RefuseHuge(eigenvectors.Name, count, Sources.ModesOfAClass);
        var block = (double)ComplexBytes * lattice.T * Sources.BlockLength;
        Require.Memory($"Solving on {lattice}", Footprint.Bytes(lattice, settings, width, vectorsKept: false) + block);
        Notes = Describe(noise, checksum).ToDictionary();
    }

    public string Name => Invariant(
        $"the {settings.Action} perambulators of mass {settings.Mass} on configuration {settings.Configuration}");

    public DistilledSources Sources { get; }

    public bool IsGamma5Hermitian => true;

    public bool HasSolutions => true;

    public IReadOnlyDictionary<string, object> Notes { get; }

    public bool Holds(int timeClass) => timeClass >= 0 && timeClass < Sources.TimeClasses;

    public IDistilledBlock Take(int timeClass, bool withSolutions)
    {
        Require.That(Holds(timeClass), $"There is no class {timeClass} of source slices in {Name}.");
        return new SolvedBlock(gauge.Lattice, Sources, withSolutions, options).HandTo(block =>
        {
            lock (gate)
            {
                solve ??= width.Run(this);
                solve(timeClass, block);
            }

            return block;
        });
    }

    public Action<int, SolvedBlock> Run<TSingle, TDouble>()
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        var quark = new Quark<TSingle, TDouble>(gauge, settings, options);
        var solver = quark.CreateSolver(quark.FindLowModes(settings.LowModes, settings.LowModeResidual));
        var space = new DistillationSpace<TDouble>(eigenvectors, Sources, quark.Board, options);
        Field<TDouble> source = new(quark.Board.All), psi = new(quark.Board.All);
        return (timeClass, block) =>
        {
            for (var first = 0; first < Sources.ModesOfAClass; first += TDouble.Count)
            {
                var modes = new ModeBatch(first, Math.Min(TDouble.Count, Sources.ModesOfAClass - first));
                space.Expand(timeClass, modes, source);
                solver.Solve(source, psi, settings.Residual, settings.MaxIterations);
                Rotate(psi, source);
                space.Project(psi, modes, block.Perambulator);
                block.Keep(quark.Board, psi, modes);
                options.Progress?.Invoke((double)(first + modes.Count) / Sources.ModesOfAClass);
            }
        };
    }

    public void Dispose() => solve = null;

    private void Rotate<T>(Field<T> psi, Field<T> source)
        where T : unmanaged, ILanes<T>
    {
        if (settings.Rotation is (var a, not 0 and var b))
        {
            psi.Sites.ForEach(chunk => psi[chunk].ScaleAndAdd(T.Of(a), T.Of(-b), source[chunk]));
        }
    }

    private IEnumerable<(string, object)> Describe(DistillationNoise? noise, string checksum)
    {
        foreach (var note in settings.ActionNotes())
        {
            yield return note;
        }

        yield return ("residual", settings.Residual);
        if (noise is not null)
        {
            yield return ("dilution", noise.ToString());
            yield return ("seed", Invariant($"{settings.Seed}, configuration {settings.Configuration}"));
        }

        yield return (Provenance.Gauge, checksum);
    }
}
