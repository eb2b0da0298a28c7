using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Cli.Sources;

namespace ContractionCompiler.Cli.Runs;

/// <summary>Correlators that were computed earlier: one file for them all, or one for each configuration.</summary>
internal sealed class MeasuredEnsemble(FilePattern files, IReadOnlyList<int>? configurations, AnalysisProgram analysis)
    : IEnsemble
{
    public IEnumerable<string> Settings => [$"correlators: {files}"];

    public static MeasuredEnsemble Read(RunFile file, AnalysisProgram analysis)
    {
        var files = FilePattern.Read(file.Table("correlators").Allow("files").Required("files"));
        return new(files, files.IsNumbered ? file.Configurations([files]) : file.Listed(), analysis);
    }

    public Harvest Gather(Terminal terminal, Ranks? ranks)
    {
        ranks?.Finish();
        var harvest = new Harvest(terminal);
        var source = new CorrelatorSource(analysis, terminal);
        var all = files.IsNumbered ? null : source.Read($"{files}").ToLookup(each => each.Configuration);
        foreach (var configuration in configurations ?? [.. all!.Select(replicas => replicas.Key).Order()])
        {
            harvest.Attempt(configuration, () =>
            {
                var replicas = all?[configuration] ?? source.ReadNumbered(files, configuration);
                if (!replicas.Any())
                {
                    throw InputException.In($"{files}", "it is not there.");
                }

                replicas.ToList().ForEach(measurement => harvest.Add(measurement, extent: null));
            });
        }

        return harvest;
    }

    public void Follow(Terminal terminal, Ranks ranks) => ranks.Finish();
}
