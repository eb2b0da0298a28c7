using System.CommandLine;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Cli.Commands;

internal static class DevicesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("devices", "Lists the devices that kernels can run on.");
        command.SetAction(_ => List(DeviceList.OfThisMachine, terminal));
        return command;
    }

    private static void List(DeviceList devices, Terminal terminal)
    {
        Backend[] backends = [Backend.Cuda, Backend.OpenCL];
        var usual = devices.Choose(Backend.Auto, 0);
        terminal.Table(
        [
            ["backend", "device", "name", "memory", "use"],
            [
                "cpu",
                "",
                $"{SimdTarget.WidestBits}-bit SIMD, {Environment.ProcessorCount} threads",
                ByteSize.Format(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes),
                usual is null ? "the default" : "when asked for",
            ],
            .. backends.SelectMany(backend => devices.Of(backend).Select((device, n) =>
                new[] { Option(backend), $"{n}", device.Name, ByteSize.Format(device.Memory), Use(device, usual) })),
        ]);
        foreach (var backend in backends.Where(backend => devices.Of(backend).Count == 0))
        {
            terminal.Note($"There is no {Option(backend)} device. For one, {DeviceList.Advice(backend)}.");
        }
    }

    private static string Option(Backend backend) => backend.ToString().ToLowerInvariant();

    private static string Use(FoundDevice device, FoundDevice? usual) =>
        device.Problem is { } problem ? $"none: {problem}"
        : device == usual ? "the default"
        : device.IsGpu ? "when asked for"
        : "when asked for; not a GPU";
}
