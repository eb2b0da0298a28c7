using System.Text;
using ContractionCompiler.Benchmarks.Contractions;
using ContractionCompiler.Generator;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Benchmarks.Diagrams;

/// <summary>A whole <c>wickc contract</c> of a large spec that is not cached, on tiny vectors.</summary>
internal sealed class FirstUseBenchmark : IBenchmark
{
    private const string LargeBasis = "large-";

    public string Name => "first-use";

    public int? DefaultOrder => 7;

    public void Run()
    {
        const string Rho = "rho-irreps.wick";
        var size = SpecCompilation.Create(new(Rho, Examples.Text(Rho))).Emit()
            .Sum(file => Encoding.UTF8.GetByteCount(file.Text));
        Measure.Report($"{Rho}: its C#", $"{size / 1e6:0.00} MB", "0.5 MB");
        Time(Rho, "5 s", "--set", "zV=1");
        foreach (var name in Examples.Names.Where(name => name.StartsWith(LargeBasis, StringComparison.Ordinal)))
        {
            Time(name, "30 s, 1 GiB", name.Contains("kaon") ? ["--vectors", "strange=vectors.h5"] : []);
        }
    }

    private static void Time(string example, string target, params string[] options)
    {
        using var wickc = new Wickc();
        using var vectors = new SyntheticVectors(new Lattice(4, 4, 4, 4), new ModeCount(8));
        VectorFiles.WritePlain(wickc.PathOf("vectors.h5"), vectors);
        var (seconds, peak) = wickc.Contract(example, options);
        var diagonal =
            from matrix in CorrelatorFile.Read(wickc.PathOf("correlators.h5")).Single().Matrices
            from entry in matrix.Entries()
            where entry.Sink == entry.Source
            select matrix[entry.Sink, entry.Source, entry.T].Magnitude;
        if (!diagonal.All(double.IsNormal))
        {
            throw new InvalidOperationException($"{example} has a diagonal element that is zero or not finite.");
        }

        Measure.Report($"{example}: compiled and run", $"{seconds:0.0} s, {ByteSize.Format(peak)}", target);
    }
}
