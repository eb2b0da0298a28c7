using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Gpu.Devices;

/// <summary>A device that a driver offers.</summary>
/// <param name="Backend">The driver's kind.</param>
/// <param name="Name">What the driver calls it.</param>
/// <param name="IsGpu">False for a CPU or a simulator, which is used only when asked for.</param>
/// <param name="Memory">Its memory, in bytes.</param>
/// <param name="Problem">Why it cannot run the kernels, if it cannot.</param>
/// <param name="Device">Opens it, once.</param>
internal sealed record FoundDevice(
    Backend Backend, string Name, bool IsGpu, long Memory, string? Problem, Lazy<IDevice> Device);

/// <summary>The devices that there are, and which one a job gets.</summary>
/// <param name="findCuda">Lists the CUDA devices.</param>
/// <param name="findOpenCL">Lists the OpenCL devices, with usable GPUs first.</param>
/// <param name="mayHaveGpu">False spares a job the loading of OpenCL drivers, unless it asks for one.</param>
internal sealed class DeviceList(Func<FoundDevice[]> findCuda, Func<FoundDevice[]> findOpenCL, bool mayHaveGpu)
{
    private readonly Lazy<FoundDevice[]> cuda = new(findCuda);
    private readonly Lazy<FoundDevice[]> openCL = new(findOpenCL);

    public static DeviceList OfThisMachine { get; } =
        new(() => HasCudaDriver() ? AcceleratorDevice.FindCuda() : [], () => OpenCLPlatforms.Find(), HasGpuNode());

    /// <summary>The devices that <see cref="ContractionOptions.DeviceIndex"/> counts.</summary>
    public IReadOnlyList<FoundDevice> Of(Backend backend) => backend switch
    {
        Backend.Cuda => cuda.Value,
        Backend.OpenCL => openCL.Value,
        Backend.Auto when mayHaveGpu => UsableGpus(cuda.Value) is [_, ..] some ? some : UsableGpus(openCL.Value),
        _ => [],
    };

    /// <summary>How many devices the processes of one machine should share out: the GPUs, if there are any.</summary>
    public int CountToShare(Backend backend) => UsableGpus(Of(backend)).Length;

    /// <summary>The device to run on, or null for the SIMD kernels.</summary>
    public FoundDevice? Choose(Backend backend, int index)
    {
        var devices = Of(backend);
        if (devices.Count == 0 && (backend == Backend.Cpu || (backend, index) is (Backend.Auto, 0)))
        {
            return null;
        }

        var kind = backend switch { Backend.Cuda => "CUDA device", Backend.OpenCL => "OpenCL device", _ => "GPU" };
        var chosen = devices.ElementAtOrDefault(index) ?? throw new InputException(devices.Count == 0
            ? $"There is no {kind}: {Advice(backend)}, or use --backend cpu."
            : $"There is no {kind} {index}: they are numbered from 0 to {devices.Count - 1}. See 'wickc devices'.");
        return chosen.Problem is null
            ? chosen
            : throw new InputException($"The {kind} {chosen.Name} cannot be used: {chosen.Problem}.");
    }

    /// <summary>What would give a back end a device.</summary>
    public static string Advice(Backend backend) => backend switch
    {
        Backend.Cuda => "install NVIDIA's driver, and check that nvidia-smi sees a GPU",
        Backend.OpenCL => "install an OpenCL driver (the GPU maker's, or PoCL for a CPU)",
        _ => "leave out --device",
    };

    private static FoundDevice[] UsableGpus(IEnumerable<FoundDevice> devices) =>
        [.. devices.Where(device => device is { IsGpu: true, Problem: null })];

    private static bool HasCudaDriver() =>
        NativeLibrary.TryLoad(OperatingSystem.IsWindows() ? "nvcuda.dll" : "libcuda.so.1", out _);

    // NVIDIA's driver, AMD's, WSL's, Arm's, and the render nodes of any other.
    public static bool HasGpuNode() => !OperatingSystem.IsLinux()
        || Array.Exists(["/proc/driver/nvidia", "/dev/nvidiactl", "/dev/kfd", "/dev/dxg", "/dev/mali0"], Path.Exists)
        || Directory.Exists("/dev/dri") && Directory.EnumerateFiles("/dev/dri", "renderD*").Any();
}
