using static ContractionCompiler.Cli.Tests.Distillation.DistilledRun;

namespace ContractionCompiler.Cli.Tests.Distillation;

/// <summary>An element that perambulators cannot supply is named before any file is opened: here none exists.</summary>
public sealed class UnsuppliedElementTests
{
    private const string Stored = """
        spec = "tiny.wick"
        configurations = "0"
        [propagators.light]
        perambulators = "p.h5"
        [distillation]
        eigenvectors = "v.h5"
        """;

    [Theory]
    [InlineData("local", "perambulators cannot give")]
    [InlineData("local * bilinear u gamma5 u (0, 0, 0)", "Neither perambulators nor all-to-all vectors")]
    public void ItIsNamedByContractAndByRun(string sink, string reason)
    {
        using var run = Create(Stored, $"""
            let u, d = doublet "light"
            let local = bilinear u gamma5 d (0, 0, 0)
            let wide = bilinear (distil u) gamma5 (distil d) (0, 0, 0)
            let m = correlators [ "culprit", {sink}; "wide", wide ]
            """);

        run.Run().IsRefused("culprit", reason);
        Wickc.Run(
            "contract", run.Folder["tiny.wick"], "--eigenvectors", run.Folder["v.h5"],
            "--perambulators", $"light={run.Folder["p.h5"]}", "--out", run.Folder["c.csv"])
            .IsRefused("culprit", reason);
    }
}
