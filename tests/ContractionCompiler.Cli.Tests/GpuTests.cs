namespace ContractionCompiler.Cli.Tests;

public sealed class GpuTests
{
    [Fact]
    public void DevicesListsTheCpuAndOneDefault()
    {
        var lines = Wickc.Run("devices").Succeeds().Output.Split('\n');
        Assert.Matches(@"^cpu +\d+-bit SIMD", lines[1]);
        Assert.Single(lines, line => line.TrimEnd().EndsWith("the default", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("opencl", "cl", "kernel void Kernel_Sheets0(")]
    [InlineData("ptx", "ptx", ".visible .entry Kernel_Sheets0(")]
    public void EmitWritesEachKernelInBothPrecisions(string target, string extension, string entry)
    {
        using var folder = new ScratchFolder();
        Wickc.Run("emit", TestFiles.Spec("timelike-pion.wick"), "--target", target, "--out", folder["code"]).Succeeds();
        Assert.Contains(entry, File.ReadAllText(folder[$"code/TimelikePion.GpuDouble.Sheets0.{extension}"]));
        Assert.Contains(entry, File.ReadAllText(folder[$"code/TimelikePion.GpuSingle.Sheets0.{extension}"]));
        Assert.True(File.Exists(folder[$"code/TimelikePion.GpuDouble.Product.{extension}"]));
    }
}
