using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Commands;
using ContractionCompiler.Cli.Contracting;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Runs;

/// <summary>The end of a run: all the correlators in one file, and the spec's analysis of them.</summary>
internal sealed class RunReport(RunPlan plan, Harvest harvest, Terminal terminal)
{
    private const string PaperFolder = "paper";
    private const string Page = "report.html";

    private string? Correlators =>
        plan.Ensemble is ContractedEnsemble ? Path.Combine(plan.Folder, "correlators.csv") : null;

    private bool IsExample => plan.Request.Path is null;

    public void Write()
    {
        plan.UseExtent(harvest.L);
        using var claim = FileLock.Take(Path.Combine(plan.Folder, ".analysis.lock"), terminal.Cancellation);
        if (Correlators is not null)
        {
            BiasWarning.Give(harvest.Measurements[0].Matrices, terminal.Warn);
            CorrelatorFile.Write(Correlators, harvest.Measurements);
            terminal.Output.WriteLine($"Correlators: {Correlators}");
        }

        if (Correlators is not null && plan.Analyses && harvest.Measurements.Count == 1)
        {
            terminal.Warn("There is no analysis, since one configuration gives no errors.");
        }
        else if (plan.Analyses || Correlators is null)
        {
            SummaryView.WriteAndPrint(terminal, plan.Folder, Analyse);
        }
    }

    private AnalysisSummary Analyse(string folder)
    {
        var summary = plan.Spec.Analysis.Run(harvest.Measurements, plan.Parameters, folder, Options());
        if (IsExample)
        {
            PublishedLevels.Reproduce(Path.Combine(folder, PaperFolder));
        }

        return summary;
    }

    private ReportOptions Options() => new()
    {
        Title = plan.File.Title,
        SpecName = Path.GetFileName(plan.Spec.Path),
        SpecText = plan.Spec.Text,
        Inputs = [.. new[] { plan.Request.Path, Correlators, plan.File.Measured().Table }.OfType<string>()],
        Provenance = [.. plan.Ensemble.Settings.Select(setting => ("Data", setting))],
        Measured = plan.Measured,
        Notes = [.. plan.File.Notes, .. harvest.Failures.Select(failure => $"Left out: {failure.Message}")],
        Links = IsExample ? [new ReportLink("The ρ resonance, from the paper's levels", $"{PaperFolder}/{Page}")] : [],
    };
}
