using System.Runtime.CompilerServices;

namespace ContractionCompiler.Generator.Tests;

internal static class Snapshots
{
    /// <summary>Compares text with the file of this name in the Snapshots folder beside the test.</summary>
    public static async Task Match(
        string name, string text, string extension = "txt", [CallerFilePath] string test = "")
    {
        var settings = new VerifySettings();
        settings.UseDirectory("Snapshots");
        settings.UseFileName(name);
        settings.DisableDiff();
        await Verify(text, extension, settings, test);
    }
}
