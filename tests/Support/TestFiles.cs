namespace ContractionCompiler.Tests;

/// <summary>Finds the files that tests read.</summary>
internal static class TestFiles
{
    public static string Root { get; } = FindRoot();

    public static string Spec(string name) => Path.Combine(Root, "specs", name);

    /// <summary>An input or answer from an independent calculation.</summary>
    public static string Reference(string name) => Path.Combine(Root, "tests", "reference", name);

    /// <summary>Other people's data, kept beside the checkout. The test is skipped where it is absent.</summary>
    public static string Outside(string name)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "outside", name));
        Skip.IfNot(Path.Exists(path), $"../shared/outside/{name} is absent.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ContractionCompiler.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
