using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;
using Xunit.Abstractions;

namespace ContractionCompiler.Cli.Tests.Distillation;

/// <summary>Other programs' results, from their own eigenvectors and perambulators.</summary>
public sealed class ForeignResultTests(ITestOutputHelper log) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private static string Easy => TestFiles.Outside("distillation/easydistillation");

    private static string Slaph => TestFiles.Outside("distillation/slaph");

    private static string[] EasyFiles =>
    [
        "--gauge", TestFiles.Outside("gauge/weak_field.lime"), "--eigenvectors", $"{Easy}/weak_field.eigenvector.npy",
        "--perambulators", $"light={Easy}/weak_field.perambulator.npy",
    ];

    [SkippableFact]
    public void EasyDistillationsTwoPointFunctionsAreReproduced()
    {
        var matrices = ForeignRow.Read($"{Easy}/two-point.csv", labels: 2).Chunk(64).ToList();
        var spec = matrices.Select((rows, k) => $"let m{k} = correlators [ " + string.Join("; ", rows
            .Select(row => row.Labels[0]).Distinct()
            .Select(vertex => $"\"{Name(vertex)}\", {ForeignRow.Bilinear(vertex, "q0", "q1", sign: -1)}")) + " ]\n");

        var found = Contract(spec, EasyFiles);

        var errors =
            from matrix in matrices.Index()
            let ours = found[$"m{matrix.Index}"]
            let scale = matrix.Item.SelectMany(row => row.Values).Max(value => value.Magnitude)
            from row in matrix.Item
            from value in row.Values.Index()
            let entry = ours[Place(ours, row.Labels[0]), Place(ours, row.Labels[1]), value.Index]
            select (64 * entry - value.Item).Magnitude / scale;
        AssertBelow(1e-6, errors, count: 3 * 64 * 8);

        static string Name(string vertex) => vertex[..vertex.IndexOf('(')].Replace(".", "").Replace(":", "");
        static int Place(CorrelatorMatrix matrix, string vertex) => matrix.Sinks.ToList().IndexOf(Name(vertex));
    }

    [SkippableFact]
    public void EasyDistillationsDiagramsAreReproduced()
    {
        var rows = ForeignRow.Read($"{Easy}/diagrams.csv", labels: 2)
            .Select(row => new ForeignRow(row.Labels[1], row.Values)).ToList();

        // Thirteen rows all but cancel, and four of those are exactly zero. Their rounding does not cancel with them.
        AssertBelow(1e-6, Errors(rows, sign: -1, EasyFiles, floor: 1e-4), count: 37);
    }

    /// <summary>WICKC_SLAPH_STRIDE=1 takes all 1184 rows.</summary>
    [SkippableFact]
    public void SlaphsDiagramsAreReproduced()
    {
        var all = ForeignRow.Read($"{Slaph}/diagrams.csv", labels: 3).Where(row => !row.Labels[2].Contains('~'));
        var rows = all.Where((_, k) => k % Effort.Of("WICKC_SLAPH_STRIDE", 13) == 0)
            .Select(row => new ForeignRow(row.Labels[2], [.. row.Values.Select(v => row.Labels[1] == "1" ? v : -v)]))
            .ToList();
        string[] files =
            ["--eigenvectors", $"{Slaph}/eigenvectors.1000.000", "--perambulators", $"light={Slaph}/tm_light"];

        AssertBelow(1e-10, rows.Chunk(150).SelectMany(some => Errors(some, sign: 1, files)), rows.Count);
    }

    [SkippableTheory]
    [InlineData("easydistillation/weak_field.eigenvector.npy", "EasyDistillation's eigenvectors", "20 on each slice")]
    [InlineData("easydistillation/weak_field.perambulator.npy", "exact distillation", "yes, to")]
    [InlineData("slaph/eigenvectors.1000.002", "4³×4", "16 on each slice")]
    [InlineData("slaph/wilson_light", "6 hits × 2 time classes × 4 spin classes × 2 eigenvector classes", "yes, to")]
    [InlineData("slaph/tm_strange", "sLapH's perambulators", "twisted mass")]
    public void InspectKnowsTheirFiles(string name, string first, string second)
    {
        var output = Wickc.Run("inspect", TestFiles.Outside($"distillation/{name}")).Succeeds().Output;

        Assert.Contains(first, output);
        Assert.Contains(second, output);
    }

    public void Dispose() => scratch.Dispose();

    // Each is relative to the largest value of its row, or to a floor.
    private IEnumerable<double> Errors(IReadOnlyList<ForeignRow> rows, int sign, string[] files, double floor = 0)
    {
        var found = Contract(rows.Select((row, k) => row.Definition($"m{k}", sign)), files);
        return
            from row in rows.Index()
            let ours = found.GetValueOrDefault($"m{row.Index}.vacuum") ?? found[$"m{row.Index}"]
            let error = row.Item.Values.Select((value, t) => Complex.Abs(row.Item.Factor * ours[0, 0, t] - value)).Max()
            select error / Math.Max(floor, row.Item.Values.Max(Complex.Abs));
    }

    private Dictionary<string, CorrelatorMatrix> Contract(IEnumerable<string> definitions, string[] files)
    {
        var spec = scratch.Write("theirs.wick", ForeignRow.Preamble + string.Concat(definitions));
        Wickc.Run(["contract", spec, .. files, "--backend", "cpu", "--out", scratch["c.h5"]]).Succeeds();
        return CorrelatorFile.Read(scratch["c.h5"]).Single().Matrices.ToDictionary(matrix => matrix.Name);
    }

    private void AssertBelow(double tolerance, IEnumerable<double> errors, int count)
    {
        var all = errors.ToList();
        log.WriteLine($"The largest of {all.Count} errors is {all.Max():G2}.");
        Assert.Equal(count, all.Count);
        Assert.All(all, error => Assert.InRange(error, 0, tolerance));
    }
}
