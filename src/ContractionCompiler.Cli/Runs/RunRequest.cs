namespace ContractionCompiler.Cli.Runs;

/// <summary>What the command line says of a run. It overrides the run file.</summary>
/// <param name="Path">The run file, or null for the built-in example.</param>
internal sealed record RunRequest(
    string? Path, string? Out, Parameters Parameters, int? Threads, Shard? Shard, bool Analyses);
