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
    private readonly string spec = Stamp.SpecOf(program.Fingerprint);

    public IReadOnlyList<string> Settings { get; } =
    [
        .. program.ParameterNames.Select(name => FormattableString.Invariant($"{name} = {parameters[name]:R}")),
        $"precision = {options.Precision}",
        .. ContractionSettings.Estimator(options).Select(setting => $"{setting.Name} = {setting.Value}"),
        .. origin.Settings,
    ];

    public Stamp StampOf(int configuration) => StampOf(Digests(configuration));

    /// <summary>Whether a result of 0.1.0 has our settings and inputs, which it hashed in its own order.</summary>
    public bool SharesInputs(StoredResult old)
    {
        var propagators = old.Settings.Select(setting => setting.Split(": ")[0]);
        return old.Settings.ToHashSet().SetEquals(Settings)
            && Hash(Digests(old.Measurement.Configuration, propagators).Values) == old.Stamp.Inputs;
    }

    /// <summary>Why a stored result will not do now.</summary>
    public string Objection(StoredResult stored) =>
        !stored.Settings.ToHashSet().SetEquals(Settings) ? $"their settings differ ({stored.Changes(Settings)})"
        : !stored.Stamp.IsOfFirstRelease() && stored.Stamp.Spec != spec ? "the spec's operators have changed"
        : stored.Stamp.IsOfFirstRelease() && SharesInputs(stored) ? "this spec does not give 0.1.0's values"
        : "their input files have changed";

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

    /// <summary>Whether a job gives a stored result again, to rounding. If not, the new one replaces it.</summary>
    public bool Reproduces(Job job, StoredResult stored, Action<double> progress)
    {
        var (result, files) = Contract(job, progress);
        var rounding = options.Precision == Precision.Single ? 2e-5 : 1e-10;
        var agrees = Agreement.Holds(stored.Measurement, result.Measurement, rounding);
        if (!agrees)
        {
            store.Save(result, files);
        }

        return agrees;
    }

    // ENOSPC, EDQUOT and Windows' ERROR_DISK_FULL.
    private static bool IsDiskFull(Exception error) =>
        Failure.Cause(error).GetBaseException().HResult is 28 or 122 or unchecked((int)0x80070070);

    private Outcome Compute(Job job, Action<double> progress)
    {
        var (result, files) = Contract(job, progress);
        store.Save(result, files);
        return new Outcome(job, Ending.Computed);
    }

    private (StoredResult Result, Dictionary<string, string> Files) Contract(Job job, Action<double> progress)
    {
        var (matrices, lattice) =
            origin.Contract(job.Configuration, program, parameters, options with { Progress = progress });
        var files = Digests(job.Configuration);
        return StampOf(files) == job.Stamp
            ? (new StoredResult(new(job.Configuration, matrices), Extent.Of(lattice), job.Stamp, Settings), files)
            : throw new IOException("its files or settings changed during the run.");
    }

    private static string Hash(IEnumerable<string> lines) => FileHash.OfText(string.Join('\n', lines));

    private Dictionary<string, string> Digests(int configuration, IEnumerable<string>? order = null) => origin
        .Files(configuration, order ?? program.Propagators.Order(StringComparer.Ordinal))
        .Distinct()
        .ToDictionary(Path.GetFullPath, InputDigest.Of);

    // Names are left out, so that an ensemble may be moved.
    private Stamp StampOf(Dictionary<string, string> files) =>
        new(spec, Hash(Settings.Order(StringComparer.Ordinal)), Hash(files.Values));
}
