namespace ContractionCompiler.Cli.Tests.Runs;

/// <summary>A run that takes about a second, in a folder of its own.</summary>
internal sealed class TinyRun : IDisposable
{
    public const int Configurations = 6;

    public const string Generated = """
        spec = "tiny.wick"
        configurations = "0..5"

        [parameters]
        z = 1.5
        from = 1

        [gauge]
        lattice = [4, 4, 4, 8]
        beta = 2.1
        thermalisation = 10
        separation = 2

        [propagators.light]
        action = "wilson"
        mass = 0.1
        time-block = 4
        residual = 1e-4
        """;

    public const string FromVectors = """
        spec = "tiny.wick"
        [parameters]
        z = 1.5
        from = 1
        [propagators.light]
        vectors = "light.{n}.h5"
        """;

    public const string Spec = """
        module Tiny
        let u, d = doublet "light"
        let pion = correlators [ "pi", parameter "z" * bilinear u gamma5 d (0, 0, 0) ]
        let pions = [ pion ] |> fitDispersion (parameter "from")
        """;

    private static readonly Lazy<string> Reference = new(() =>
    {
        using var run = new TinyRun();
        run.Run().Succeeds();
        return run.Results;
    });

    public TinyRun(string text = Generated)
    {
        Folder.Write("tiny.wick", Spec);
        Folder.Write("run.toml", text);
    }

    /// <summary>The <see cref="Results"/> of <see cref="Generated"/> in one process, left alone.</summary>
    public static string Undisturbed => Reference.Value;

    public ScratchFolder Folder { get; } = new();

    public string Out => Folder["out"];

    public string[] Arguments => ["run", Folder["run.toml"], "--out", Out];

    /// <summary>Every digit of the correlators and of the fit.</summary>
    public string Results => File.ReadAllText(Folder["out/correlators.csv"]) + File.ReadAllText(Folder["out/fit.csv"]);

    public int Stored => new DirectoryInfo(Folder["out/configurations"]) is { Exists: true } store
        ? store.GetFiles("*.h5").Length
        : 0;

    /// <summary>A run on the reference vectors, copied under the given numbers.</summary>
    public static TinyRun OnVectors(params int[] numbers)
    {
        var run = new TinyRun(FromVectors);
        foreach (var (place, number) in numbers.Index())
        {
            var vectors = TestFiles.Reference(place % 2 == 0 ? "light.h5" : "strange.h5");
            File.Copy(vectors, run.Folder[$"light.{number}.h5"]);
        }

        return run;
    }

    /// <summary>Puts a folder that release 0.1.0 wrote in the place of the results.</summary>
    public TinyRun WithResultsOf(string fixture)
    {
        var source = Fixtures.Path($"release-0.1.0/{fixture}");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(Out, Path.GetRelativePath(source, file)));
            copy.Directory!.Create();
            File.WriteAllBytes(copy.FullName, File.ReadAllBytes(file));
        }

        return this;
    }

    public Wickc Run(params string[] options) => Wickc.Run([.. Arguments, .. options]);

    public void Edit(string file, string old, string replacement)
    {
        var text = File.ReadAllText(Folder[file]);
        Assert.Contains(old, text);
        Folder.Write(file, text.Replace(old, replacement));
    }

    public void Dispose() => Folder.Dispose();
}
