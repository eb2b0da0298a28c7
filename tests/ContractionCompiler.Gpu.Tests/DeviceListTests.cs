namespace ContractionCompiler.Gpu.Tests;

public sealed class DeviceListTests
{
    private static readonly FoundDevice Cuda = Found(Backend.Cuda, "Green", isGpu: true);
    private static readonly FoundDevice Gpu = Found(Backend.OpenCL, "Red", isGpu: true);
    private static readonly FoundDevice Pocl = Found(Backend.OpenCL, "PoCL", isGpu: false);
    private static readonly FoundDevice Weak = Found(Backend.OpenCL, "Blue", isGpu: true, "it has no double precision");

    [Fact]
    public void TheDefaultIsARealGpuThatWorks()
    {
        Assert.Same(Cuda, Machine(Cuda, Gpu, Pocl).Choose(Backend.Auto, 0));
        Assert.Same(Gpu, Machine(Gpu, Pocl).Choose(Backend.Auto, 0));
        Assert.Null(Machine(Pocl, Weak).Choose(Backend.Auto, 0));
        Assert.Null(Machine(Cuda).Choose(Backend.Cpu, 0));
        Assert.Same(Pocl, Machine(Gpu, Pocl).Choose(Backend.OpenCL, 1));
    }

    [Fact]
    public void OnlyGpusAreSharedOut()
    {
        var machine = Machine(Cuda, Cuda, Gpu, Pocl, Weak);
        Assert.Equal([2, 0, 1, 2], Enum.GetValues<Backend>().Select(machine.CountToShare));
    }

    [Theory]
    [InlineData(Backend.Cuda, 0, "install NVIDIA's driver")]
    [InlineData(Backend.OpenCL, 1, "Blue cannot be used: it has no double precision")]
    [InlineData(Backend.OpenCL, 2, "numbered from 0 to 1")]
    [InlineData(Backend.OpenCL, -1, "numbered from 0 to 1")]
    [InlineData(Backend.Auto, 1, "There is no GPU")]
    public void ADeviceThatCannotBeHadIsRefusedWithTheCause(Backend backend, int index, string phrase) =>
        Assert.Contains(
            phrase, Assert.Throws<InputException>(() => Machine(Pocl, Weak).Choose(backend, index)).Message);

    [SkippableFact]
    public void LookingForCudaWithNoDriverFindsNothing()
    {
        Skip.If(DeviceList.HasGpuNode(), "This machine may have a GPU.");
        Assert.Empty(AcceleratorDevice.FindCuda());
    }

    [SkippableFact]
    public async Task AMissingOpenCLDriverIsNamed()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Drivers can be hidden only from Linux's loader.");
        using var none = new ScratchFolder();
        var refusal = await Child.Run(Scenes.AskForOpenCL, ("OCL_ICD_VENDORS", none.Root));
        Assert.Contains("install an OpenCL driver", refusal);
    }

    [SkippableFact]
    public async Task WithNoGpuTheDefaultLoadsNoGpuLibrary()
    {
        Skip.If(DeviceList.HasGpuNode(), "This machine may have a GPU.");
        var loaded = await Child.Run(Scenes.DefaultBackend);
        Assert.Contains("ContractionCompiler.Runtime", loaded);
        Assert.DoesNotMatch("ILGPU|Silk", loaded);
    }

    private static DeviceList Machine(params FoundDevice[] devices) => new(
        () => Array.FindAll(devices, device => device.Backend == Backend.Cuda),
        () => Array.FindAll(devices, device => device.Backend == Backend.OpenCL),
        mayHaveGpu: true);

    private static FoundDevice Found(Backend backend, string name, bool isGpu, string? problem = null) =>
        new(backend, name, isGpu, 1 << 30, problem, new Lazy<IDevice>(() => throw new NotSupportedException()));
}
