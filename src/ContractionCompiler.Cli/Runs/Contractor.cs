using System.Diagnostics;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Sources;
using ContractionCompiler.Runtime;

namespace ContractionCompiler.Cli.Runs;

/// <summary>Takes one configuration from its inputs to a stored result.</summary>
internal sealed class Contractor(
    ContractionProgram program,
    IFieldOrigin origin,
    Parameters parameters,
    ContractionOptions options,
    ResultStore store)
{
    private readonly string spec = FileHash.OfText($"{Tool.Version} {program.Fingerprint}");

    public IReadOnlyList<string> Settings { get; } =
    [
        .. program.ParameterNames.Select(name => FormattableString.Invariant($"{name} = {parameters[name]:R}")),
        $"precision = {options.Precision}",
        .. origin.Settings,
    ];

    public Stamp StampOf(int configuration) => StampOf(Digests(configuration));

    public Outcome Work(Job job, Action<double> progress)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            var path = store.LockOf(job.Configuration);
            using var claim = job.Waits ? FileLock.Take(path, options.Cancellation) : FileLock.TryTake(path);
            var outcome = claim is null ? new Outcome(job, Ending.Busy)
                : store.Holds(job) ? new Outcome(job, Ending.Found)
                : Compute(job, progress);
            return outcome with { Time = Stopwatch.GetElapsedTime(start) };
        }
        catch (Exception error) when (!options.Cancellation.IsCancellationRequested)
        {
            return new Outcome(job, IsDiskFull(error) ? Ending.DiskFull : Ending.Failed, Failure: Failure.Of(error));
        }
    }

    // ENOSPC, EDQUOT and Windows' ERROR_DISK_FULL.
    private static bool IsDiskFull(Exception error) =>
        Failure.Cause(error).GetBaseException().HResult is 28 or 122 or unchecked((int)0x80070070);

    private Outcome Compute(Job job, Action<double> progress)
    {
        var (matrices, lattice) =
            origin.Contract(job.Configuration, program, parameters, options with { Progress = progress });
        var files = Digests(job.Configuration);
        if (StampOf(files) != job.Stamp)
        {
            throw new IOException("its files or settings changed during the run.");
        }

        store.Save(new(job.Configuration, matrices), Extent.Of(lattice), new Provenance(job.Stamp, Settings, files));
        return new Outcome(job, Ending.Computed);
    }

    private Dictionary<string, string> Digests(int configuration) =>
        origin.Files(configuration).Distinct().ToDictionary(Path.GetFullPath, InputDigest.Of);

    // Names are left out, so that an ensemble may be moved.
    private Stamp StampOf(Dictionary<string, string> files) =>
        new(spec, FileHash.OfText(string.Join('\n', Settings)), FileHash.OfText(string.Join('\n', files.Values)));
}
