using System.CommandLine;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Runs;

namespace ContractionCompiler.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("RUN.toml")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "A run file. With none, the built-in example on a small quenched ensemble.",
        };
        var folder = new OutOption("DIR", "The folder for the results, by default results.") { Required = false };
        var shard = new Option<string?>("--shard")
        {
            HelpName = "I/N",
            Description = "Computes every Nth configuration and no analysis, as one job of an array.",
        };
        var noAnalysis = new Option<bool>("--no-analysis") { Description = "Stops at the correlators." };
        var discard = new Option<bool>("--discard-superseded")
        {
            Description = "Deletes the stored results that this run and earlier ones have replaced.",
        };
        var (set, threads) = (new SetOption(), new ThreadsOption());
        var command = new Command("run", "Runs a whole job, from gauge fields or vectors to the report.")
        {
            file, folder, set, threads, shard, noAnalysis, discard,
        };
        command.SetAction(parsed => Run.Execute(
            new RunRequest(
                parsed.GetValue(file),
                parsed.GetValue(folder),
                set.Read(parsed),
                parsed.GetValue(threads),
                parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null,
                Analyses: !parsed.GetValue(noAnalysis),
                Discards: parsed.GetValue(discard)),
            terminal));
        return command;
    }
}
