namespace ContractionCompiler.Benchmarks;

/// <summary>A benchmark that the program finds by itself. It throws if what it timed gave a wrong result.</summary>
internal interface IBenchmark
{
    /// <summary>What to give on the command line.</summary>
    string Name { get; }

    /// <summary>Its place among those that run when no name is given, or null if it runs only by name.</summary>
    int? DefaultOrder => null;

    void Run();
}
