using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Tests.Diagnostics;

/// <summary>Cases/WICKnnn.wick shows each way to get that diagnostic, on the lines that end in "// !".</summary>
public sealed class DiagnosticTests
{
    private static readonly string Cases =
        Path.Combine(TestFiles.Root, "tests", "ContractionCompiler.Generator.Tests", "Diagnostics", "Cases");

    private static readonly List<Rule> Rules =
        [.. typeof(Rule).GetFields().Select(field => (Rule)field.GetValue(null)!)];

    // These two come only from a whole project, and are tested with the generator.
    public static TheoryData<string> Ids =>
        [.. Rules.Except([Rule.ModuleName, Rule.CompilerFault]).Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public Task EachIsReportedWhereItShouldBe(string id)
    {
        var text = File.ReadAllText(Path.Combine(Cases, $"{id}.wick"));
        var lines = text.Split('\n');
        var diagnostics = SpecCompilation.Create(new($"{id}.wick", text)).Diagnostics;
        var marked = Enumerable.Range(1, lines.Length)
            .Where(n => lines[n - 1].EndsWith("// !", StringComparison.Ordinal));
        var shown = diagnostics.Select(each =>
            $"{lines[each.Line - 1]}\n{new string(' ', each.Column - 1)}{new string('^', each.Length)}\n{each}\n");
        Assert.Equal(marked.Select(line => (id, line)), diagnostics.Select(each => (each.Id, each.Line)));
        return Snapshots.Match(id, string.Join('\n', shown));
    }

    [Fact]
    public void EachHasALineInTheDocs()
    {
        var manual = File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "diagnostics.md"));
        Assert.All(Rules, rule => Assert.Contains($"| {rule.Id} | {rule.Title} |", manual));
    }

    [Fact]
    public void OnePassFindsFaultsOfEveryKindAndNoneThatOnlyFollowsFromAnother()
    {
        const string Text = """
            open Std
            let broken p = piPlus (p
            let usesBroken = broken rest
            let unused p = piPlsu p
            let wrong = bilinear u d gamma5 rest
            let usesWrong = correlators [ "x", wrong ]
            let apart = correlators [ "a", piPlus rest; "b", piMinus (0, 0, 1) ]
            let zero = correlators [ "z", 0 * piPlus rest ]
            """;
        Assert.Equal([3, 101, 201, 301, 302, 501], Specs.Numbers(Text));
    }

    [Fact]
    public void NoWarnSilencesTheWarningsThatItNames() => Assert.Equal(
        [501],
        Specs.Numbers("""
            #nowarn "WICK503"
            open Std
            let m = correlators [ "j", electromagneticCurrent (0, 0, 1) rest; "z", 0 ]
            """));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void PositionsDoNotDependOnTheLineEnds(string end)
    {
        var fault = Assert.Single(Specs.Compile($"// One.{end}{end}let x = y{end}").Diagnostics);
        Assert.Equal((3, 9), (fault.Line, fault.Column));
    }
}
