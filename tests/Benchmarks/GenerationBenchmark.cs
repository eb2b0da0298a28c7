using ContractionCompiler.Generator;

namespace ContractionCompiler.Benchmarks;

/// <summary>The time from the text of each example spec to its C#, once the compiler is warm.</summary>
internal sealed class GenerationBenchmark : IBenchmark
{
    public string Name => "generate";

    public void Run()
    {
        var examples = Examples.Names.ToDictionary(name => name, Examples.Text);
        Action[] work = [.. examples.Keys.Select(name => (Action)(() => Generate(name, examples)))];
        foreach (var (name, time) in examples.Keys.Zip(Measure.Best(rounds: 3, work)))
        {
            Measure.Report(name, $"{time:0.000} s", name == "timelike-pion.wick" ? "1 s" : "10 s");
        }
    }

    private static void Generate(string name, Dictionary<string, string> examples)
    {
        var compilation = SpecCompilation.Create(new(name, examples[name]), examples.GetValueOrDefault);
        if (compilation.Emit().IsEmpty)
        {
            throw new InvalidOperationException(string.Join('\n', compilation.Diagnostics));
        }
    }
}
