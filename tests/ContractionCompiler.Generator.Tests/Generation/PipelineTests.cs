using ContractionCompiler.Analysis;
using ContractionCompiler.Generator.Emit.Analysis;
using ContractionCompiler.Generator.Stages;

namespace ContractionCompiler.Generator.Tests;

public sealed class PipelineTests
{
    private const string Matrices = """
        module Spectrum
        let u, d = doublet "light"
        let pi p = bilinear u gamma5 d p
        let pion = correlators [ "pi", pi (0, 0, 0) ]
        let rho = correlators [ "j", bilinear u gamma3 d (0, 0, 0) ]
        let moving = correlators [ "j", bilinear u gamma1 d (0, -1, 1) ]
        let pions = fitDispersion 8 [ pion ]
        let levels matrix = matrix |> gevp 4 |> fitLevels 5

        """;

    // The stages that the example specs lack, with shared and unnamed results, and settings that are computed.
    private const string OtherStages = Matrices + """
        let errors = jackknife |> binBy (2 * parameter "half")
        let memory = measureAutocorrelation 6 rho
        let sigma = correlators [ "s", bilinear u identity u (0, 0, 0) + bilinear d identity d (0, 0, 0) ]
        let connected = sigma |> subtractVacuum |> removeConstant 1 |> pruneTo 1
        let mass = connected |> gevp 3 |> projectState 0 5 |> fitPlateau 5 (parameter "last")
        let same = mass
        let decay = levels rho |> decayConstant "j"
        let phases =
            [ levels rho
              moving |> removeThermalPair (fitDispersion 9 [ pion ]) (0, -1, 0) (0, 0, 1) 3 |> levels ]
            |> List.map (shiftByFreeLevels pions)
            |> luscher pions
            |> fitBelow (7 / 2 + 1 / parameter "x")
        let currents = [ "j", bilinear u gamma3 d (0, 0, 0); "T", bilinear u (gamma3 * gamma4) d (0, 0, 0) ]
        let wide = [ "rho", sum [ for n in [ -1; 1 ] -> shift n (bilinear u gamma3 d (0, 0, 0)) ] ]
        let sinks = correlatorsBetween (currents @ wide) wide |> notPeriodic
        let improved = sinks |> improve "j" "T" (-1 / 20) |> mixIn "j" "rho" (1 / 100)
        let fWave = phases |> fitPhaseShift effectiveRange |> fWaveShift 1
        let nature = fitMeasured (omnes 3)
        """;

    [Theory]
    [InlineData("timelike-pion")]
    [InlineData("beyond-the-paper")]
    public Task AnExamplesPipelineReadsLikeItsSpec(string name) => Match(name, Specs.Example($"{name}.wick"));

    [Fact]
    public Task SharedResultsAndComputedSettingsAreWrittenOnce() => Match("other-stages", OtherStages);

    [Fact]
    public void EveryStageIsInASpecAndInTheManual()
    {
        var used = string.Concat(Specs.ExampleNames.Select(Specs.Example)) + OtherStages;
        var manual = File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "analysis.md"));
        Assert.All(StageCatalog.All, stage => Assert.Matches($@"\b{stage.Name}\b", used));
        Assert.All(StageCatalog.All, stage => Assert.Matches($@"[` ]{stage.Name}[` ]", manual));
    }

    [Fact]
    public void ThePipelineCompilesAndKnowsItsParameters()
    {
        var type = UserProject.Build(new WickFile("/spectrum.wick", OtherStages))
            .GetType("ContractionCompiler.Specs.Spectrum")!;
        var program = (AnalysisProgram)type.GetProperty("Analysis")!.GetValue(null)!;
        Assert.Equal(["half", "L", "last", "x"], program.RequiredParameters.Order(StringComparer.OrdinalIgnoreCase));
        Assert.Equal(6, program.Errors(new Parameters { ["half"] = 3 }).BinSize);
        Assert.Equal(typeof(DecayConstant), type.GetMethod("decay")!.ReturnType);
    }

    [Theory]
    [InlineData("gevp (7 / 2) rho", "The 'tR' of 'gevp' cannot be 7/2.")]
    [InlineData("fitMeasured (omnes 1)", "The 'subtractions' of 'omnes' cannot be 1.")]
    [InlineData("removeThermalPair pions (1 / 2, 0, 0) (0, 0, 0) 2 rho", "is not a lattice momentum")]
    [InlineData("luscher pions [ levels pion ]", "'luscher' is for operators that turn like a vector")]
    [InlineData("rebuildTail \"j\" (levels moving)", "'rebuildTail' is for a matrix at rest")]
    [InlineData("decayConstant \"J\" (levels rho)", "'rho' has no operator 'J'.")]
    [InlineData("rho |> removeConstant 1 |> subtractVacuum", "'subtractVacuum' takes a correlation matrix")]
    public void AStageThatCannotWorkIsABuildError(string call, string message) =>
        Assert.Contains(message, Assert.Single(Specs.Compile($"{Matrices}let result = {call}").Diagnostics).ToString());

    private static Task Match(string name, string text)
    {
        var spec = Specs.Clean(text, ("timelike-pion.wick", Specs.Example("timelike-pion.wick")));
        return Snapshots.Match($"{name}.Analysis", PipelineFiles.For(spec).First().Text);
    }
}
