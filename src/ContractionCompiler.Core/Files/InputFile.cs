namespace ContractionCompiler;

/// <summary>Opens the user's files, and says in plain words why one cannot be opened.</summary>
internal static class InputFile
{
    /// <summary>Opens a file for reading.</summary>
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw InputException.In(path, "This is a folder, and a file is needed.");
        }

        try
        {
            InputGuard.Note(path);
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw InputException.In(path, "There is no such file.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw InputException.In(path, "Permission to read it was denied.", error);
        }
        catch (ArgumentException error)
        {
            throw new InputException($"'{path}' is not the name of a file.", error);
        }
        catch (IOException error)
        {
            throw InputException.In(path, $"It cannot be read. {error.Message}", error);
        }
    }
}
