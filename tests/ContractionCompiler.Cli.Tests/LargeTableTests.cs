using static System.FormattableString;

namespace ContractionCompiler.Cli.Tests;

/// <summary>Reading and analysing a table holds at most three times its numbers in memory.</summary>
public sealed class LargeTableTests : IDisposable
{
    private const int Operators = 10;
    private const int Extent = 48;

    /// <summary>The heap that the analysis of a tiny table needs.</summary>
    private const long FixedBytes = 16 << 20;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // WICKC_TABLE_CONFIGURATIONS=1000 makes it 77 MB of numbers.
    [SkippableFact]
    public void TheAnalysisFitsInABoundedHeap()
    {
        Skip.If(WickcProcess.OnPath("env") is null, "The limit is set through env.");
        var configurations = Effort.Of("WICKC_TABLE_CONFIGURATIONS", usual: 120);
        var limit = FixedBytes + 3L * 16 * configurations * Operators * Operators * Extent;
        var spec = scratch.Write("large.wick", $"""
            open Std
            let m = correlators [ for n in [ 0 .. {Operators - 1} ] -> sprintf "o%d" n, shift n (piPlus rest) ]
            let levels = m |> notPeriodic |> gevp 2 |> fitLevels 4
            """);
        string[] Analyse(int count) =>
            ["analyse", spec, "--correlators", WriteTable(count), "--out", scratch[$"out{count}"]];

        // This leaves the compiled spec in the cache, so that the compiler's memory does not count.
        Wickc.Run(Analyse(3)).Succeeds();
        WickcProcess.Run(["env", $"DOTNET_GCHeapHardLimit={limit:X}", .. WickcProcess.Tool, .. Analyse(configurations)])
            .Succeeds();

        var levels = CsvTable.Read(scratch[$"out{configurations}/levels.csv"], "name").Rows;
        Assert.Equal(Operators, levels.Count);
        Assert.All(levels, (level, n) => Assert.Equal(Energy(n), level.Number("energy"), 1e-3));
    }

    private static double Energy(int level) => 0.2 + 0.1 * level;

    // Each operator makes one state.
    private string WriteTable(int configurations)
    {
        var random = new Random(1);
        var rows =
            from c in Enumerable.Range(0, configurations)
            from entry in Correlators.CorrelatorMatrix.Entries(Operators, Extent)
            let size = Math.Exp(-(Energy(entry.Sink) + Energy(entry.Source)) / 2 * entry.T)
            let value = size * ((entry.Sink == entry.Source ? 1 : 0) + 1e-3 * (random.NextDouble() - 0.5))
            select Invariant($"{c},m,o{entry.Sink},o{entry.Source},{entry.T},{value:G7},0");
        var path = scratch[$"table{configurations}.csv"];
        File.WriteAllLines(path, rows.Prepend("config,correlator,sink,source,t,re,im"));
        return path;
    }
}
