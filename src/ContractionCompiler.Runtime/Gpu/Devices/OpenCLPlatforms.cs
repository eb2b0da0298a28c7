using System.Text;
using ContractionCompiler.Runtime.Gpu.Kernels;
using Silk.NET.OpenCL;

namespace ContractionCompiler.Runtime.Gpu.Devices;

/// <summary>Asks the installed OpenCL drivers what they have.</summary>
internal static unsafe class OpenCLPlatforms
{
    private const int MostListed = 64;

    /// <summary>Every device: usable ones first, and GPUs before others. There are none without a driver.</summary>
    public static FoundDevice[] Find()
    {
        CL api;
        try
        {
            api = CL.GetApi();
        }
        catch (FileNotFoundException)
        {
            return [];
        }

        return [.. Handles((list, count) => api.GetPlatformIDs(MostListed, list, count))
            .SelectMany(platform => Handles((list, count) =>
                api.GetDeviceIDs(platform, DeviceType.All, MostListed, list, count)))
            .Select(device => Describe(api, device))
            .OrderBy(device => (device.Problem is not null, !device.IsGpu))];
    }

    private static nint[] Handles(Listing ask)
    {
        var list = stackalloc nint[MostListed];
        uint count = 0;
        return ask(list, &count) == 0 ? new Span<nint>(list, Math.Min((int)count, MostListed)).ToArray() : [];
    }

    private static FoundDevice Describe(CL api, nint device)
    {
        var (name, memory) = (Text(DeviceInfo.Name), Number(DeviceInfo.GlobalMemSize));
        var problem = Number(DeviceInfo.DoubleFPConfig) == 0 ? "it has no double precision"
            : Number(DeviceInfo.MaxWorkGroupSize) < Threads.PerGroup ? "its groups of threads are too small"
            : Number(DeviceInfo.CompilerAvailable) == 0 ? "its driver has no compiler"
            : null;
        return new FoundDevice(
            Backend.OpenCL,
            name,
            IsGpu: ((DeviceType)Number(DeviceInfo.Type) & (DeviceType.Gpu | DeviceType.Cpu)) == DeviceType.Gpu,
            memory,
            problem,
            new Lazy<IDevice>(() => new OpenCLDevice(api, device, name, memory, Number(DeviceInfo.MaxMemAllocSize))));

        long Number(DeviceInfo property)
        {
            long value = 0;
            api.GetDeviceInfo(device, property, sizeof(long), &value, null);
            return value;
        }

        string Text(DeviceInfo property)
        {
            const int Longest = 1024;
            var text = stackalloc byte[Longest];
            nuint length = 0;
            var status = api.GetDeviceInfo(device, property, Longest, text, &length);
            return status == 0 ? Encoding.UTF8.GetString(text, (int)length).Trim('\0', ' ') : "unnamed";
        }
    }

    private delegate int Listing(nint* list, uint* count);
}
