namespace ContractionCompiler;

/// <summary>
/// A set of files that appear only once all are written. They go into a hidden folder until <see cref="Commit"/>,
/// which replaces files of the same names and keeps whatever else the folder holds.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string name;
    private readonly string target;
    private readonly Staging staging;

    private OutputFolder(string path)
    {
        name = path;
        target = Staging.Resolve(path);
        if (File.Exists(target))
        {
            throw InputException.In(path, "This is a file. Give the name of a folder for the results.");
        }

        // A folder that exists may be a mount point, or the only place that the user can write to.
        staging = new Staging(Directory.Exists(target) ? target : Path.GetDirectoryName(target)!);
        Directory.CreateDirectory(staging.Path);
    }

    /// <summary>The hidden folder that the files are written into.</summary>
    public string Root => staging.Path;

    /// <summary>The path to write a file to, given its name within the folder. Subfolders are created.</summary>
    public string this[string file]
    {
        get
        {
            var path = Path.GetFullPath(file, Root);
            if (!path.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            {
                throw InputException.In(name, $"'{file}' would lie outside this folder.");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return path;
        }
    }

    /// <summary>Starts a folder. Call it before long work, to fail early.</summary>
    public static OutputFolder Create(string path) => Staging.Begin(path, () => new OutputFolder(path));

    /// <summary>Writes a text file in UTF-8.</summary>
    public void WriteText(string file, string text) => Write(() => File.WriteAllText(this[file], text));

    /// <summary>Runs a step of writing, so that a full disk is reported under the folder's name.</summary>
    public void Write(Action write)
    {
        try
        {
            write();
        }
        catch (IOException error)
        {
            throw Staging.Failure(name, error);
        }
    }

    /// <summary>Flushes the files to the disk and moves them into place.</summary>
    public void Commit() => Write(() =>
    {
        var files = Directory.GetFiles(Root, "*", SearchOption.AllDirectories);
        foreach (var file in files)
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Write);
            stream.Flush(flushToDisk: true);
        }

        if (!TryRenameWhole())
        {
            Merge([.. files.Select(file => Path.GetRelativePath(Root, file))]);
        }
    });

    /// <summary>Commits an analysis, and removes what the last one wrote, unless that was changed or read.</summary>
    public void CommitResults()
    {
        var stale = ResultList.Unchanged(target)
            .Where(file => !File.Exists(Path.Combine(Root, file)))
            .Select(file => Path.Combine(target, file))
            .Where(path => !InputGuard.IsInput(path))
            .ToList();
        WriteText(ResultList.FileName, ResultList.Of(Root));
        Commit();
        stale.ForEach(File.Delete);
        foreach (var folder in stale.Select(Path.GetDirectoryName).Distinct().OrderDescending(StringComparer.Ordinal))
        {
            Staging.Attempt(() => Directory.Delete(folder!, recursive: false));
        }
    }

    /// <inheritdoc/>
    public void Dispose() => staging.Dispose();

    private bool TryRenameWhole()
    {
        if (!Directory.Exists(target))
        {
            // Another run may create the folder first.
            Staging.Attempt(() => Directory.Move(Root, target));
        }

        return !Directory.Exists(Root);
    }

    // Whatever can be foreseen to fail is tried before the first file is replaced.
    private void Merge(string[] files)
    {
        Array.ForEach(files, file => InputGuard.RefuseToReplace(Path.Combine(name, file)));
        foreach (var file in files)
        {
            var path = Path.Combine(target, file);
            Staging.Begin(Path.Combine(name, file), () => Directory.CreateDirectory(Path.GetDirectoryName(path)!));
            if (Directory.Exists(path))
            {
                throw InputException.In(Path.Combine(name, file), "A folder has the name of this result.");
            }
        }

        foreach (var file in files)
        {
            File.Move(Path.Combine(Root, file), Path.Combine(target, file), overwrite: true);
        }
    }
}
