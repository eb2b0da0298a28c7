using System.Diagnostics;
using Xunit.Abstractions;

namespace ContractionCompiler.Cli.Tests.Runs;

/// <summary>Whatever befalls a run, running it again ends with the results of one that was left alone.</summary>
public sealed class DisturbanceTests(ITestOutputHelper log) : IDisposable
{
    private readonly TinyRun run = new();
    private readonly string undisturbed = TinyRun.Undisturbed;

    private static int Kills => Effort.Of("WICKC_KILLS", usual: 3);

    public void Dispose() => run.Dispose();

    [Fact]
    public void KilledAtRandomMoments()
    {
        var clock = Stopwatch.StartNew();
        WickcProcess.Run([.. WickcProcess.Tool, .. run.Arguments]).Succeeds();
        var (whole, random) = (clock.Elapsed, new Random(8));
        for (var kills = 0; kills < Kills;)
        {
            Directory.Delete(run.Out, recursive: true);
            var delay = whole * random.NextDouble();
            using var victim = WickcProcess.Start(run.Arguments);
            if (victim.KillAfter(delay))
            {
                log.WriteLine($"Kill {++kills} at {delay.TotalSeconds:F2} s, with {run.Stored} results stored.");
            }

            AssertRecovers();
        }
    }

    [SkippableFact]
    public void StoppedByAScheduler()
    {
        Skip.If(OperatingSystem.IsWindows(), "There is no SIGTERM.");
        run.Edit("run.toml", "0..5", "0..999");
        using var victim = WickcProcess.Start(run.Arguments);
        victim.WaitUntil(() => run.Stored > 0);

        WickcProcess.Run("sh", "-c", $"kill -TERM {victim.Id}");

        Assert.Equal(1, victim.Wait().Status);
        Assert.EndsWith("wickc: interrupted.", victim.Wait().Error.TrimEnd());
        run.Edit("run.toml", "0..999", "0..5");
        AssertRecovers();
    }

    [Fact]
    public void TwoRunsInOneFolderShareTheWork()
    {
        using WickcProcess first = WickcProcess.Start(run.Arguments), second = WickcProcess.Start(run.Arguments);

        var logs = first.Wait().Succeeds().Error + second.Wait().Succeeds().Error;

        Assert.Equal(TinyRun.Configurations, logs.Split(" took ").Length - 1);
        Assert.Equal(undisturbed, run.Results);
    }

    [SkippableFact]
    public void TheDiskFills()
    {
        // The disk is a small tmpfs that only this shell sees. The ensemble needs about 2 MB.
        var mount = $"mkdir -p '{run.Out}' && mount -t tmpfs -o size=1M none '{run.Out}'";
        Skip.If(
            WickcProcess.OnPath("unshare") is null || WickcProcess.Run("unshare", "-rm", "sh", "-c", mount).Status != 0,
            "This user cannot mount a tmpfs.");
        var script = $"{mount} && \"$@\"; status=$?; cp -a '{run.Out}' '{run.Out}.kept'; exit $status";

        var full = WickcProcess.Run(
            ["unshare", "-rm", "sh", "-c", script, "sh", .. WickcProcess.Tool, .. run.Arguments]);
        Directory.Delete(run.Out);
        Directory.Move($"{run.Out}.kept", run.Out);

        Assert.Equal(1, full.Status);
        Assert.Contains("the disk is full", full.Error);
        Assert.InRange(run.Stored, 1, TinyRun.Configurations - 1);
        AssertRecovers();
    }

    [Fact]
    public void ADamagedGaugeFieldIsMadeAgain()
    {
        run.Run("--shard", "0/4").Succeeds();
        File.WriteAllText(Directory.GetFiles(run.Folder["out/gauge"], "*.3.ildg").Single(), "cut");

        AssertRecovers();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void ShardsCoverTheEnsembleCountingFrom(int first)
    {
        foreach (var index in Enumerable.Range(first, 3))
        {
            run.Run("--shard", $"{index}/3").Succeeds();
            Assert.Equal(2 * (index - first + 1), run.Stored);
        }

        Assert.False(File.Exists(run.Folder["out/report.html"]));
        AssertRecovers();
    }

    [Fact]
    public void SeveralAtOnceGiveTheSameBits()
    {
        run.Folder.Write("run.toml", $"{TinyRun.Generated}\n[contraction]\nat-once = 3\nthreads = 3");

        AssertRecovers();
    }

    private void AssertRecovers()
    {
        run.Run().Succeeds();
        Assert.Equal(undisturbed, run.Results);
    }
}
