using ContractionCompiler.Cli.Tests.Runs;

namespace ContractionCompiler.Cli.Tests.Distillation;

/// <summary>Small runs with distilled quarks on the reference gauge field, copied under some numbers.</summary>
internal static class DistilledRun
{
    public const string Pions = """
        module Pions
        let u, d = doublet "light"
        let pi p = bilinear (distil u) gamma5 (distil d) p
        let pion = correlators [ "pi", pi (0, 0, 1) ]
        let pions = correlators [ "pipi", pi (0, 0, 0) * pi (0, 0, 0) ]

        """;

    public const string WithCurrent = Pions + """
        let axial = correlatorsBetween [ "a", bilinear u (gamma4 * gamma5) d (0, 0, 0) ] [ "pi", pi (0, 0, 0) ]
        """;

    public const string Solved = """
        spec = "tiny.wick"
        [gauge]
        files = "gauge.{n}"
        [propagators.light]
        action = "wilson"
        mass = 0.1
        residual = 1e-11
        [distillation]
        eigenvectors = 3
        stout = [0.1, 2]

        """;

    public static string Gauge => TestFiles.Reference("random.nersc");

    public static TinyRun Create(string text = Solved, string spec = Pions, int configurations = 1)
    {
        var run = new TinyRun(text);
        run.Folder.Write("tiny.wick", spec);
        for (var n = 0; n < configurations; n++)
        {
            File.WriteAllBytes(run.Folder[$"gauge.{n}"], File.ReadAllBytes(Gauge));
        }

        return run;
    }

    /// <summary>Runs it, and gives the path of its correlators.</summary>
    public static string Correlators(this TinyRun run)
    {
        run.Run().Succeeds();
        return run.Folder["out/correlators.csv"];
    }
}
