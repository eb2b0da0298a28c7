using System.Globalization;

namespace ContractionCompiler.Cli.Mpi;

/// <summary>The mpirun, mpiexec or srun that started this process, known by the variables that it sets.</summary>
/// <param name="Ranks">How many processes it started, if it says.</param>
/// <param name="Libraries">The MPI libraries that can talk to it, the likeliest first.</param>
internal sealed record Launcher(int? Ranks, IReadOnlyList<string> Libraries)
{
    public const string LibraryVariable = "WICKC_MPI_LIBRARY";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];
    private static readonly string[] Mpich = ["libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib"];

    /// <summary>The launcher, or null where this process runs alone.</summary>
    public static Launcher? Find(Func<string, string?> variable)
    {
        int? Count(string name) => int.TryParse(variable(name), CultureInfo.InvariantCulture, out var n) ? n : null;

        var launcher =
            Count("OMPI_COMM_WORLD_SIZE") is { } openMpiRanks ? new Launcher(openMpiRanks, OpenMpi)
            : Count("PMI_SIZE") is { } pmiRanks ? new Launcher(pmiRanks, [.. Mpich, .. OpenMpi])
            : Count("PMIX_RANK") is not null ? new Launcher(Count("SLURM_STEP_NUM_TASKS"), [.. OpenMpi, .. Mpich])
            : null;
        return launcher is null or { Ranks: 1 } ? null
            : variable(LibraryVariable) is { Length: > 0 } library ? launcher with { Libraries = [library] }
            : launcher;
    }
}
