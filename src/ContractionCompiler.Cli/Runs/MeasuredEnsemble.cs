using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Runs;

/// <summary>Correlators that were computed earlier: one file for them all, or one for each configuration.</summary>
internal sealed class MeasuredEnsemble(FilePattern files, IReadOnlyList<int>? configurations) : IEnsemble
{
    public IEnumerable<string> Settings => [$"correlators: {files}"];

    public static MeasuredEnsemble Read(RunFile file)
    {
        var files = FilePattern.Read(file.Table("correlators").Allow("files").Required("files"));
        return new MeasuredEnsemble(files, files.IsNumbered ? file.Configurations([files]) : file.Listed());
    }

    public Harvest Gather(Terminal terminal, Ranks? ranks)
    {
        ranks?.Finish();
        var harvest = new Harvest(terminal);
        var all = files.IsNumbered ? null : CorrelatorFile.Read($"{files}").ToDictionary(each => each.Configuration);
        foreach (var configuration in configurations ?? [.. all!.Keys.Order()])
        {
            harvest.Attempt(configuration, () => harvest.Add(
                all is null
                    ? ReadOne(configuration)
                    : all.GetValueOrDefault(configuration) ?? throw InputException.In($"{files}", "it is not there."),
                extent: null));
        }

        return harvest;
    }

    public void Follow(Terminal terminal, Ranks ranks) => ranks.Finish();

    // The name gives the number, since a file from `wickc contract` may not know it.
    private Correlators.Measurement ReadOne(int configuration) =>
        CorrelatorFile.Read(files.For(configuration)) is [var only]
            ? only with { Configuration = configuration }
            : throw InputException.In(files.For(configuration), "a numbered file must hold one configuration.");
}
