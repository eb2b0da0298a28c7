using System.Diagnostics;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ILGPU;

namespace ContractionCompiler.Gpu.Tests;

/// <summary>Runs a scene in a process of its own, since a process chooses its drivers only once.</summary>
internal static class Child
{
    /// <summary>All that the scene wrote, to either stream.</summary>
    public static async Task<string> Run(Action scene, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Child).Assembly.Location, scene.Method.Name])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        using var process = Process.Start(start)!;
        var streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, string.Concat(streams));
        return string.Concat(streams).Trim();
    }

    public static void Main(string[] arguments) => typeof(Scenes).GetMethod(arguments[0])!.Invoke(null, null);
}

internal static class Scenes
{
    /// <summary>Every kernel, on dense and diluted rows, in double precision; then the paper's in single.</summary>
    public static void EveryKernel()
    {
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(3, 1, 2, 2), new ModeCount(3, Hits: 1));
        var options = new ContractionOptions { Backend = Backend.OpenCL };
        var expected = Tiny.Contractions.Contract(vectors, Inputs.Parameters, Inputs.OnCpu);
        Agreement.Within(1e-11, expected, Tiny.Contractions.Contract(vectors, Inputs.Parameters, options));

        var few = Inputs.For(TimelikePion.Contractions, new Lattice(1, 3, 1, 1), new ModeCount(3));
        Agreement.FieldsWithin(1e-5, TimelikePion.Contractions, few, options with { Precision = Precision.Single });
        Console.WriteLine(TestDevices.OpenCL.Name);
    }

    public static void KernelWithNoBarrier()
    {
        using var result = TestDevices.OpenCL.Allocate(sizeof(int));
        TestDevices.OpenCL.Launch(ReadNeighbour, new Groups(1), [result], 1);
        TestDevices.OpenCL.Finish();
    }

    public static void DefaultBackend()
    {
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(1, 1, 1, 2), new ModeCount(2));
        Tiny.Contractions.Contract(vectors, Inputs.Parameters);
        Console.WriteLine(string.Join(" ", AppDomain.CurrentDomain.GetAssemblies().Select(one => one.GetName().Name)));
    }

    public static void AskForOpenCL() => Console.WriteLine(
        Assert.Throws<InputException>(() => DeviceList.OfThisMachine.Choose(Backend.OpenCL, 0)).Message);

    // The second thread also writes past the end of the result.
    private static void ReadNeighbour(ArrayView<int> result, int distance)
    {
        var shared = SharedMemory.Allocate<int>(Threads.PerGroup);
        shared[Threads.InGroup] = Threads.InGroup;
        if (Threads.InGroup < 2)
        {
            result[Threads.InGroup] = shared[Threads.InGroup + distance];
        }
    }
}
