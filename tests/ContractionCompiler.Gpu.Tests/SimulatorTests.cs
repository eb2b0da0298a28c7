using ILGPU;
using ILGPU.Runtime.CPU;

namespace ContractionCompiler.Gpu.Tests;

public sealed class SimulatorTests
{
    private const string Oclgrind = "/usr/lib/oclgrind/liboclgrind-rt-icd.so";

    [Fact]
    public void TheHostThatCudaUsesMatchesTheCpuOnILGPUsSimulator()
    {
        using var context = Context.Create(builder => KernelCompiler.Configure(builder));
        using var accelerator = new CPUDevice(32, 8, 1).CreateCPUAccelerator(context, CPUAcceleratorMode.Parallel);
        var options = new ContractionOptions { Device = new AcceleratorDevice(accelerator) };
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(3, 1, 1, 2), new ModeCount(3));
        Agreement.Within(
            1e-11,
            Tiny.Contractions.Contract(vectors, new(), Inputs.OnCpu),
            Tiny.Contractions.Contract(vectors, new(), options));
    }

    [SkippableFact]
    public async Task OclgrindFindsNoRaceOrStrayAccess() =>
        Assert.Equal("Oclgrind Simulator", await InOclgrind(Scenes.EveryKernel));

    [SkippableFact]
    public async Task OclgrindWouldFindBoth()
    {
        var findings = await InOclgrind(Scenes.KernelWithNoBarrier);
        Assert.Contains("data race", findings);
        Assert.Contains("Invalid write", findings);
    }

    // Oclgrind's own wrapper crashes dotnet, so it is made the only driver instead.
    private static async Task<string> InOclgrind(Action scene)
    {
        Skip.IfNot(File.Exists(Oclgrind), "Oclgrind is not installed.");
        using var drivers = new ScratchFolder();
        drivers.Write("oclgrind.icd", Oclgrind);
        return await Child.Run(
            scene, ("OCL_ICD_VENDORS", drivers.Root), ("OCLGRIND_DATA_RACES", "1"), ("OCLGRIND_CHECK_API", "1"));
    }
}
