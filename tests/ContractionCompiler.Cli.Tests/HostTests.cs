using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Tests;

public sealed class HostTests
{
    [Fact]
    public void NoArgumentsListTheCommands() => Assert.Contains("contract", Wickc.Run().Succeeds().Output);

    [Fact]
    public void AMisspeltCommandGetsASuggestion() => Wickc.Run("contarct").IsRefused("Did you mean 'contract'?");

    [Theory]
    [InlineData("--set L=24 zV=1.5 a.wick")]
    [InlineData("a.wick --set L=24 --set zV=1.5")]
    [InlineData("--set l=2.4e1 a.wick --set ZV=1.5")]
    public void ParametersComeSinglyOrTogether(string line)
    {
        var (spec, parameters) = Parse(line);

        Assert.Equal(("a.wick", 24, 1.5), (spec, parameters["L"], parameters["zV"]));
    }

    [Theory]
    [InlineData("a.wick --set L", "expected NAME=VALUE")]
    [InlineData("a.wick --set zV=1,5", "decimal point")]
    [InlineData("a.wick --set L=NaN", "not a finite number")]
    [InlineData("a.wick --set L=24 l=32", "already given as 24")]
    public void BadParametersAreRefused(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(line)).Message);

    [Fact]
    public void BadInputInAParallelLoopIsStillBadInput()
    {
        var thrown = Record.Exception(() => Parallel.For(0, 4, _ => throw InputException.In("v.h5", "cut short")));

        Assert.Equal(new Failure("v.h5: cut short", ExitStatus.BadInput), Failure.Of(thrown));
    }

    [Fact]
    public void ALogGivesTheTimeLeftButNotAtEveryStep()
    {
        var (lines, clock) = (new List<string>(), new SteppedClock());
        var log = new ProgressLog("Solving", lines.Add, clock);

        for (clock.Seconds = 1; clock.Seconds <= 1000; clock.Seconds++)
        {
            log.Report(clock.Seconds / 1000.0);
        }

        Assert.Equal("Solving: 1%, 16 min 30 s left", lines[0]);
        Assert.InRange(lines.Count, 10, 30);
    }

    private static (string Spec, Parameters Parameters) Parse(string line)
    {
        var (spec, set) = (new SpecArgument(), new SetOption());
        var root = new RootCommand { new Command("try") { spec, set } };
        var parsed = root.Parse(AssignmentOption.Expand(["try", .. line.Split(' ')], root));
        return (parsed.GetRequiredValue(spec), set.Read(parsed));
    }

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
