using System.Collections.Concurrent;
using System.Text;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string Pion = "open Std\nlet m = correlators [ \"π\", piPlus rest ]\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void SaysNothingOfASoundSpec()
    {
        var run = Wickc.Run("check", TestFiles.Spec("timelike-pion.wick")).Succeeds();
        Assert.Equal("", run.Output + run.Error);
    }

    [Fact]
    public void GivesEveryErrorWithItsPlace()
    {
        var path = folder.Write("bad.wick", "let a = gama5\nlet b = (1, 2) + (1, 2, 3)\nlet c = (1\n");
        Wickc.Run("check", path).IsRefused(
            $"{path}(1,9): error WICK101: ", $"{path}(2,18): error WICK202: ", $"{path}(3,9): error WICK003: ");
    }

    [Fact]
    public void WarningsDoNotFail()
    {
        var path = folder.Write("zero.wick", Pion.Replace("piPlus", "0 * piPlus", StringComparison.Ordinal));
        Assert.StartsWith($"{path}(2,23): warning WICK501: ", Wickc.Run("check", path).Succeeds().Error);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    public void ReadsSpecsAsWindowsSavesThem(string name, bool withMark)
    {
        var expected = Wickc.Run("explain", folder.Write("pion.wick", Pion)).Succeeds().Output;
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(
            folder["pion.wick"],
            [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Pion.ReplaceLineEndings("\r\n"))]);
        Assert.Equal(expected, Wickc.Run("explain", folder["pion.wick"]).Succeeds().Output);
    }

    [Fact]
    public async Task WatchFollowsTheSpecAndWhatItOpens()
    {
        using var stop = new CancellationTokenSource();
        using var lines = new LineQueue();
        string[] arguments = ["check", "--watch", folder.Write("main.wick", "open Common\nlet y = x\n")];
        var watch = Task.Factory.StartNew(
            () => Tool.Run(arguments, new Terminal(TextWriter.Null, lines, stop.Token)),
            TaskCreationOptions.LongRunning);

        lines.WaitFor("WICK102");
        lines.WaitFor("does not compile");
        folder.Write("common.wick", "let x = 1\n");
        lines.WaitFor("compiles.");
        folder.Write("common.wick", "let x = 1 / 0\n");
        lines.WaitFor("common.wick(1,11): error WICK203");
        folder.Write("main.wick", "let y = 2\n");
        lines.WaitFor("compiles.");
        await stop.CancelAsync();
        Assert.Equal(ExitStatus.Success, await watch);
    }

    private sealed class LineQueue : StringWriter
    {
        private readonly BlockingCollection<string?> lines = [];

        public override void WriteLine(string? value) => lines.Add(value);

        public void WaitFor(string phrase)
        {
            string? line;
            do
            {
                Assert.True(lines.TryTake(out line, TimeSpan.FromMinutes(1)), $"'{phrase}' never came.");
            }
            while (line?.Contains(phrase, StringComparison.Ordinal) != true);
        }
    }
}
