public class GeneratedCodeTests
{
    private static readonly string Generated = Path.Combine(
        AttributeReader.GetProjectDirectory(),
        "obj/generated/ContractionCompiler.Generator/ContractionCompiler.Generator.WickGenerator");

    /// <summary>
    /// Fails when an edit, or a new version of the compiler, changes the generated code. If the change is what you
    /// meant, accept it with <c>dotnet test -e ACCEPT=1</c>.
    /// </summary>
    [Fact]
    public Task CodeIsUnchanged()
    {
        var check = VerifyDirectory(Generated, include: IsCurrent).UseFileName("snapshots");
        return Environment.GetEnvironmentVariable("ACCEPT") == "1" ? check.AutoVerify() : check;
    }

    // The compiler leaves behind the files of a spec that was removed or renamed.
    private static bool IsCurrent(string path) =>
        Type.GetType($"ContractionCompiler.Specs.{Path.GetFileName(path).Split('.')[0]}") is not null;
}
