using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

/// <summary>Shows the results of an analysis on the terminal.</summary>
internal static class SummaryView
{
    public static void Print(AnalysisSummary summary, Terminal terminal)
    {
        foreach (var warning in summary.Warnings)
        {
            terminal.Warn(warning);
        }

        foreach (var table in summary.Tables)
        {
            terminal.Output.WriteLine(table.Title);
            terminal.Table([table.Headings, .. table.Rows]);
            terminal.Output.WriteLine();
        }
    }

    /// <summary>Runs an analysis into a folder whose files appear only once all are written, and shows it.</summary>
    public static int WriteAndPrint(Terminal terminal, string path, Func<string, AnalysisSummary> write)
    {
        using var folder = OutputFolder.Create(path);
        var summary = write(folder.Root);
        terminal.Cancellation.ThrowIfCancellationRequested();
        folder.CommitResults();
        Print(summary, terminal);
        terminal.Output.WriteLine($"Report: {Path.Combine(path, "report.html")}");
        return ExitStatus.Success;
    }
}
