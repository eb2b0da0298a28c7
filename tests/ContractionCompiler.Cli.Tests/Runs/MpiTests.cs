using System.Diagnostics;
using System.Globalization;
using ContractionCompiler.Cli.Mpi;
using ContractionCompiler.Cli.Tests.Distillation;

namespace ContractionCompiler.Cli.Tests.Runs;

public sealed class MpiTests : IDisposable
{
    private const string OpenMpi = "mpirun.openmpi";
    private const string Mpich = "mpiexec.hydra";

    private readonly TinyRun run = new();

    public void Dispose() => run.Dispose();

    [SkippableTheory]
    [InlineData(OpenMpi)]
    [InlineData(Mpich)]
    public void TwoRanksGiveTheBitsOfOneProcess(string launcher)
    {
        var undisturbed = TinyRun.Undisturbed;

        var job = WickcProcess.Run(Line(launcher)).Succeeds();

        Assert.Equal(undisturbed, run.Results);
        Assert.Contains("on rank 0", job.Error);
        Assert.Contains("on rank 1", job.Error);
        Assert.Single(job.Output.Split('\n'), line => line.StartsWith("Report:", StringComparison.Ordinal));
    }

    [SkippableFact]
    public void TwoRanksDistilAndKeepAsOneProcessDoes()
    {
        var text = $"{DistilledRun.Solved}keep = \"kept\"\nhits = 4\nvector-dilution = \"none\"";
        using var alone = DistilledRun.Create(text, configurations: 2);
        using var shared = DistilledRun.Create(text, configurations: 2);

        WickcProcess.Run(Line(OpenMpi, shared)).Succeeds();

        Assert.Equal(File.ReadAllText(alone.Correlators()), File.ReadAllText(shared.Folder["out/correlators.csv"]));
    }

    [SkippableFact]
    public void AKilledRankLosesNothing()
    {
        run.Edit("run.toml", "0..5", "0..999");
        using var job = new WickcProcess(Line(OpenMpi));
        job.WaitUntil(() => run.Stored > 0);

        var ranks = File.ReadAllText($"/proc/{job.Id}/task/{job.Id}/children").Trim().Split(' ');
        using var victim = Process.GetProcessById(int.Parse(ranks[^1], CultureInfo.InvariantCulture));
        victim.Kill();

        Assert.NotEqual(0, job.Wait().Status);
        run.Edit("run.toml", "0..999", "0..5");
        run.Run().Succeeds();
        Assert.Equal(TinyRun.Undisturbed, run.Results);
    }

    [SkippableFact]
    public void ABadRunFileIsReportedOnce()
    {
        run.Edit("run.toml", "beta", "betta");

        var job = WickcProcess.Run(Line(OpenMpi)).IsRefused();

        Assert.Single(job.Error.Split('\n'), line => line.Contains("Did you mean 'beta'?"));
    }

    [Fact]
    public void RanksDivideTheCoresThatTheyHaveInCommon()
    {
        (ulong Host, ulong Binding)[] places = [(1, 7), (2, 7), (1, 7), (1, 7), (2, 9)];

        var shares = places.Select((_, rank) => MachineShare.Of(rank, places, cores: 8));

        Assert.Equal([new(0, 3, 3), new(0, 2, 8), new(1, 3, 3), new(2, 3, 2), new MachineShare(1, 2, 8)], shares);
    }

    [Theory]
    [InlineData("SLURM_JOB_ID", "7", null)]
    [InlineData("OMPI_COMM_WORLD_SIZE", "1", null)]
    [InlineData("OMPI_COMM_WORLD_SIZE", "4", "libmpi.so.40")]
    [InlineData("PMI_SIZE", "4", "libmpi.so.12")]
    [InlineData("PMIX_RANK", "0", "libmpi.so.40")]
    public void ALibraryIsSoughtOnlyUnderALauncher(string variable, string value, string? library) =>
        Assert.Equal(library, Launcher.Find(name => name == variable ? value : null)?.Libraries[0]);

    // Both launchers are held to shared memory and the loopback interface.
    private string[] Line(string launcher, TinyRun? other = null)
    {
        Skip.If(WickcProcess.OnPath(launcher) is null, $"{launcher} is not installed.");
        var options = launcher == Mpich
            ? "-launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1 -genv UCX_TLS self,sm"
            : "--oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"
                + (Environment.IsPrivilegedProcess ? " --allow-run-as-root" : "");
        var launch = $"env HWLOC_COMPONENTS=-gl {launcher} {options} -n 2";
        return [.. launch.Split(' '), .. WickcProcess.Tool, .. (other ?? run).Arguments];
    }
}
