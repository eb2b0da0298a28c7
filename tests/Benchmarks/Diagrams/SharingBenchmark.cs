using ContractionCompiler.Runtime.Tests;

namespace ContractionCompiler.Benchmarks.Diagrams;

/// <summary>The products and traces of three π⁺, beside those that contraction_optimizer finds.</summary>
internal sealed class SharingBenchmark : IBenchmark
{
    public string Name => "sharing";

    public int? DefaultOrder => 7;

    public void Run()
    {
        Report("six different fields", WorkOnAPair.OfDifferentPions(), "21; 39");
        Report("identical, with six noises", WorkOnAPair.OfIdenticalPions(), "360; 450");
    }

    private static void Report(string what, WorkOnAPair work, string target) => Measure.Report(
        $"Three π⁺, {what}: products; traces", $"{work.Products:0.#}; {work.Traces:0.#}", $"at most {target}");
}
