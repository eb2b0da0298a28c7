using System.CommandLine;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class CheckCommand
{
    // Polling sees a save on network disks too, and through editors that replace the file.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    public static Command Create(Terminal terminal)
    {
        var spec = new SpecArgument();
        var watch = new Option<bool>("--watch")
        {
            Description = "Checks again whenever the spec, or a file that it opens, is saved. Ctrl-C stops.",
        };
        var command = new Command("check", "Reports a spec's errors and warnings.") { spec, watch };
        command.SetAction(parsed =>
        {
            var file = new SpecFile(parsed.GetRequiredValue(spec));
            if (parsed.GetValue(watch))
            {
                Watch(file.Path, terminal);
            }
            else
            {
                file.Compile(terminal);
            }

            return ExitStatus.Success;
        });
        return command;
    }

    private static void Watch(string path, Terminal terminal)
    {
        Dictionary<string, (DateTime, long)?> stamps = new() { [path] = null };
        do
        {
            var now = stamps.Keys.ToDictionary(file => file, Stamp);
            if (now.Any(file => file.Value != stamps[file.Key]))
            {
                stamps = now;
                var (verdict, opened) = Check(path, terminal);
                opened.ForEach(file => stamps.TryAdd(file, Stamp(file)));
                terminal.Note($"{DateTime.Now:HH:mm:ss} {path} {verdict}. Watching for changes.");
            }
        }
        while (!terminal.Cancellation.WaitHandle.WaitOne(PollInterval));
    }

    private static (string Verdict, List<string> Opened) Check(string path, Terminal terminal)
    {
        SpecFile? file = null;
        try
        {
            file = new SpecFile(path);
            var warned = file.Compile(terminal).Diagnostics.Length > 0;
            return (warned ? "compiles, with warnings" : "compiles", [.. file.Opened.Keys]);
        }
        catch (InputException problem)
        {
            terminal.Note(problem.Message);
            return ("does not compile", [.. file?.Opened.Keys ?? []]);
        }
    }

    private static (DateTime, long)? Stamp(string path)
    {
        try
        {
            var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception absent) when (absent is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // An editor may remove the file for a moment while it saves.
            return null;
        }
    }
}
