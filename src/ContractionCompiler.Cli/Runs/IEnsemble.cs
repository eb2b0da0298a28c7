using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;

namespace ContractionCompiler.Cli.Runs;

/// <summary>The part of a run that ends with each configuration's correlators.</summary>
internal interface IEnsemble
{
    /// <summary>How the correlators come about, for the report.</summary>
    IEnumerable<string> Settings { get; }

    /// <summary>Does the work as a lone process, or as the leader of the ranks, which it then dismisses.</summary>
    Harvest Gather(Terminal terminal, Ranks? ranks);

    /// <summary>Does the work of any other rank.</summary>
    void Follow(Terminal terminal, Ranks ranks);
}
