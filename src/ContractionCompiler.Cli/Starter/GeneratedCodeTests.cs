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
        var check = VerifyDirectory(Generated).UseFileName("snapshots");
        return Environment.GetEnvironmentVariable("ACCEPT") == "1" ? check.AutoVerify() : check;
    }
}
