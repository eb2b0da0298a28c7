using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Commands;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Contracting;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Cli.Sources;

namespace ContractionCompiler.Cli.Runs;

/// <summary>A run that is ready to start. Whatever can be checked without its data has been checked.</summary>
internal sealed class RunPlan
{
    private const string DefaultFolder = "results";
    private const string Example = "example.toml";

    // Takes the place of an L that the vectors will tell.
    private const int StandInExtent = 24;

    public RunPlan(RunRequest request, MachineShare? share, Terminal terminal)
    {
        Request = request;
        File = request.Path is null
            ? RunFile.Parse(Example, BuiltIn.Text(Example))
            : RunFile.Read(request.Path, terminal.Warn);
        Spec = request.Path is null ? SpecLoader.BuiltInSpec : SpecLoader.Load(File.Spec.Location(), terminal);
        Folder = request.Out ?? File.Out ?? DefaultFolder;
        Parameters = File.Parameters([.. KnownParameters()], request.Parameters);
        Ensemble = File.Start() == "correlators"
            ? MeasuredEnsemble.Read(File, Spec.Analysis)
            : Contracted(share, terminal);
        if (Analyses)
        {
            CheckAnalysisParameters();
        }

        Measured = File.Measured() is ({ } table, var covariance)
            ? MeasuredOptions.Read(table, covariance, terminal)
            : null;

        // Finds an unusable place now, and leaves nothing there.
        OutputFolder.Create(Folder).Dispose();
    }

    public RunRequest Request { get; }

    public RunFile File { get; }

    public LoadedSpec Spec { get; }

    public string Folder { get; }

    public Parameters Parameters { get; }

    public IEnsemble Ensemble { get; }

    public MeasuredFormFactor? Measured { get; }

    public bool Analyses => Request.Analyses && Spec.Analysis.Outputs.Count > 0;

    /// <summary>Sets the parameter L from the data, unless that contradicts the user.</summary>
    public void UseExtent(int? extent)
    {
        if (extent is { } actual)
        {
            Parameters[Extent.Name] = Parameters.Find(Extent.Name) is not { } given || given == actual
                ? actual
                : throw File.Table("parameters").Fault($"L is given as {given}, but the lattice has L = {actual}.");
        }
    }

    private IEnumerable<string> KnownParameters() => Spec.Contractions.ParameterNames
        .Concat(Spec.Analysis.ParameterNames).Append(Extent.Name).Distinct(StringComparer.OrdinalIgnoreCase);

    private ContractedEnsemble Contracted(MachineShare? share, Terminal terminal)
    {
        Require(Parameters, Spec.Contractions.ParameterNames);
        var resources = Resources.Read(File.Table("contraction"), Request.Threads, share);
        var origin = Origin(resources.Threads, terminal);
        UseExtent(Extent.Of(origin.Lattice));
        var configurations = File.Configurations([.. origin.Patterns]);
        var store = new ResultStore(Path.Combine(Folder, "configurations"));
        var options = resources.Options with { Warn = terminal.Warn, Cancellation = terminal.Cancellation };
        var contractor = new Contractor(Spec.Contractions, origin, Parameters, options, store);
        var own = Request.Shard?.Of(configurations) ?? configurations;
        return new ContractedEnsemble(own, contractor, store, new Upgrade(Folder, contractor, store), resources.Workers)
        {
            Discards = Request.Discards,
        };
    }

    private IFieldOrigin Origin(int threads, Terminal terminal)
    {
        if (Spec.Contractions.AllPropagators is not [_, ..] propagators)
        {
            throw File.Spec.Fault("names a spec with no correlators to compute.");
        }

        if (File.Start() == "meson-fields")
        {
            File.Table("meson-fields").Checked(Spec.Contractions.RequirePlainFields);
        }

        return File.Start() == "meson-fields"
            ? HadronsOrigin.Read(
                File.Table("meson-fields"),
                propagators,
                new() { L = Parameters.Find(Extent.Name), Warn = terminal.Warn, Cancellation = terminal.Cancellation })
            : PropagatorOrigin.Read(
                File,
                Spec.Contractions,
                () => GaugeSource.Read(File.Table("gauge"), Path.Combine(Folder, "gauge"), threads),
                terminal.Warn);
    }

    // A wrong parameter must stop the run now, and not after days of contraction.
    private void CheckAnalysisParameters()
    {
        var provisional = File.Parameters([.. KnownParameters()], Request.Parameters);
        if (File.Start() == "propagators")
        {
            provisional[Extent.Name] = provisional.Find(Extent.Name) ?? StandInExtent;
        }

        Require(provisional, Spec.Analysis.RequiredParameters);
        File.Table("parameters").Checked(() => Spec.Analysis.Check(provisional));
    }

    private void Require(Parameters parameters, IEnumerable<string> names)
    {
        if (names.Where(name => parameters.Find(name) is null).ToList() is [_, ..] missing)
        {
            throw File.Table("parameters").Fault($"[parameters] needs a value for {string.Join(", ", missing)}.");
        }
    }
}
