namespace ContractionCompiler.Cli.Runs;

/// <summary>What the command line says of a run. It overrides the run file.</summary>
/// <param name="Path">The run file, or null for the built-in example.</param>
/// <param name="Discards">Whether to delete the stored results that have been replaced.</param>
internal sealed record RunRequest(
    string? Path, string? Out, Parameters Parameters, int? Threads, Shard? Shard, bool Analyses, bool Discards = false);
