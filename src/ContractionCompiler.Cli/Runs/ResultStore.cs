namespace ContractionCompiler.Cli.Runs;

/// <summary>
/// A folder with a correlator file for each finished configuration. Its stamp is inside it, and it appears in one
/// rename: there is no moment at which a result is partial or mislabelled. One that is replaced is set aside.
/// </summary>
internal sealed class ResultStore(string folder)
{
    private const string UpgradeHeading = "# wickc upgrade, version 1";

    /// <summary>Where results are kept that have been replaced.</summary>
    public string Superseded => Path.Combine(folder, "superseded");

    public string LockOf(int configuration) => Path.Combine(folder, $".{configuration}.lock");

    /// <summary>Makes the folder by starting a file in it, so that disposal removes it if it is empty.</summary>
    public IDisposable Reserve() => OutputFile.Create(Path.Combine(folder, "reserved"));

    /// <summary>The result that is stored for a configuration, whatever its stamp.</summary>
    /// <param name="warn">Told of a result that is there but cannot be read.</param>
    public StoredResult? Find(int configuration, Action<string>? warn = null) =>
        TryRead(PathOf(configuration), configuration, warn);

    public bool Holds(Job job, Action<string>? warn = null) => Find(job.Configuration, warn)?.Stamp == job.Stamp;

    public StoredResult Load(Job job) => Find(job.Configuration) is { } result && result.Stamp == job.Stamp
        ? result
        : throw new IOException($"{PathOf(job.Configuration)} was replaced by a run with other settings.");

    public void Save(StoredResult result, IReadOnlyDictionary<string, string> files)
    {
        SetAside(result.Measurement.Configuration);
        result.Write(PathOf(result.Measurement.Configuration), files);
    }

    /// <summary>Brings back a result that was set aside, if one has the job's stamp.</summary>
    public bool TryRestore(Job job)
    {
        var shelf = ShelfOf(job.Configuration);
        var kept = Directory.Exists(shelf) ? Directory.GetFiles(shelf, "*.h5") : [];
        if (Array.Find(kept, path => TryRead(path, job.Configuration, null)?.Stamp == job.Stamp) is not { } match)
        {
            return false;
        }

        SetAside(job.Configuration);
        Copy(match, PathOf(job.Configuration));
        return true;
    }

    /// <summary>Records that a stamp of release 0.1.0 means the same as one of today.</summary>
    public void Vouch(Stamp old, Stamp now) =>
        OutputFile.WriteText(UpgradeOf(old), $"{UpgradeHeading}\n{now.Spec}\n{now.Parameters}\n{now.Inputs}\n");

    /// <summary>Today's stamp for one that has been vouched for, or else the stamp itself.</summary>
    public Stamp Upgraded(Stamp stamp) => stamp.IsOfFirstRelease() && File.Exists(UpgradeOf(stamp))
        && File.ReadAllLines(UpgradeOf(stamp)) is [UpgradeHeading, var spec, var parameters, var inputs]
            ? new Stamp(spec, parameters, inputs)
            : stamp;

    /// <summary>Deletes what was set aside, and says how many results that was.</summary>
    public int DiscardSuperseded()
    {
        var kept = Directory.Exists(Superseded)
            ? Directory.GetFiles(Superseded, "*.h5", SearchOption.AllDirectories)
            : [];
        var discarded = kept.Where(path => !InputGuard.IsInput(path)).ToList();
        discarded.ForEach(File.Delete);
        foreach (var shelf in discarded.Select(Path.GetDirectoryName).Distinct().Append(Superseded))
        {
            Staging.Attempt(() => Directory.Delete(shelf!, recursive: false));
        }

        return discarded.Count;
    }

    private static void Copy(string from, string to) =>
        OutputFile.Write(to, file => file.Write(File.ReadAllBytes(from)));

    private StoredResult? TryRead(string path, int configuration, Action<string>? warn)
    {
        try
        {
            var result = File.Exists(path) ? StoredResult.Read(path, configuration) : null;
            return result is null ? null : result with { Stamp = Upgraded(result.Stamp) };
        }
        catch (InputException damage)
        {
            warn?.Invoke($"{damage.Message} It will be computed again, and this file kept in {Superseded}.");
            return null;
        }
    }

    private void SetAside(int configuration)
    {
        var path = PathOf(configuration);
        InputGuard.RefuseToReplace(path);
        if (File.Exists(path))
        {
            Copy(path, Path.Combine(ShelfOf(configuration), $"{InputGuard.Exempt(() => FileHash.Of(path))[..16]}.h5"));
        }
    }

    private string PathOf(int configuration) => Path.Combine(folder, $"{configuration}.h5");

    private string ShelfOf(int configuration) => Path.Combine(Superseded, $"{configuration}");

    private string UpgradeOf(Stamp old) =>
        Path.Combine(folder, "upgrades", $"{FileHash.OfText($"{old.Spec} {old.Parameters} {old.Inputs}")[..32]}.txt");
}
