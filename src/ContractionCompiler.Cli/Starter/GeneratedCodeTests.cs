public class GeneratedCodeTests
{
    private const string Generated = "obj/generated/ContractionCompiler.Generator/ContractionCompiler.Generator.WickGenerator";

    /// <summary>
    /// Fails when an edit, or a new version of the compiler, changes the generated code. If the change is what you
    /// meant, replace snapshots/code.verified with snapshots/code.received.
    /// </summary>
    [Fact]
    public Task CodeIsUnchanged() => VerifyDirectory(Generated).UseDirectory("snapshots").UseFileName("code");
}
