using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>
/// The paper's meson fields on a back end's first device, against one zgemm a field on all the host's cores. The
/// device's time includes its check against the CPU, and the copies in both directions; compiling is left out.
/// </summary>
internal abstract class DeviceBenchmark(Backend backend) : IBenchmark
{
    public string Name => backend.ToString().ToLowerInvariant();

    public void Run()
    {
        var device = DeviceList.OfThisMachine.Choose(backend, 0)!;
        var (modes, threads) = (device.IsGpu ? 512 : 128, Environment.ProcessorCount);
        var (lattice, options) = (new Lattice(24, 24, 24, 1), new ContractionOptions { Backend = backend });
        using var vectors = new SyntheticVectors(lattice, new ModeCount(modes));
        using var race = new FieldRace(TimelikePion.Contractions, vectors);
        Console.WriteLine($"{device.Name} ({(device.IsGpu ? "a GPU" : "not a GPU")}), {modes} synthetic modes on 24³");
        foreach (var (precision, tolerance) in new[] { (Precision.Double, 1e-12), (Precision.Single, 1e-5) })
        {
            var seconds = Measure.Best(
                rounds: 2, () => race.Zgemm(threads), () => race.Kernels(options with { Precision = precision }));
            var (zgemm, kernels, error) = (seconds[0], seconds[1], race.Check(tolerance));
            Measure.Report(
                $"OpenBLAS zgemm ({OpenBlas.Core} kernels), {threads} threads",
                $"{race.ZgemmFlops / zgemm / 1e9:0.0} GFLOP/s");
            Measure.Report(
                $"{race.Fields} fields, {precision.ToString().ToLowerInvariant()} precision, over that baseline",
                $"{race.Fields * zgemm / kernels:0.00}×",
                precision == Precision.Double ? "1.0×" : "");
            Measure.Report("  useful flops", $"{race.Flops / kernels / 1e9:0.0} GFLOP/s");
            Measure.Report("  difference from zgemm", $"{error:0.0e0}");
        }
    }
}

internal sealed class OpenCLFields() : DeviceBenchmark(Backend.OpenCL);

internal sealed class CudaFields() : DeviceBenchmark(Backend.Cuda);
