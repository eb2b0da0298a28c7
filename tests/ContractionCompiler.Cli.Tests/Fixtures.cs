namespace ContractionCompiler.Cli.Tests;

internal static class Fixtures
{
    /// <summary>A synthetic input, or a folder that release 0.1.0 wrote from <see cref="Runs.TinyRun"/>.</summary>
    public static string Path(string name) =>
        System.IO.Path.Combine(TestFiles.Root, "tests", "ContractionCompiler.Cli.Tests", "Fixtures", name);
}
