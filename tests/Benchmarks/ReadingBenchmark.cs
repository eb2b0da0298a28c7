using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Benchmarks;

/// <summary>Reads synthetic vectors from the page cache as the kernels do, against bare reads.</summary>
internal sealed class ReadingBenchmark : IBenchmark
{
    private const int Planes = 2;

    private static readonly Lattice Lattice = new(16, 16, 16, 4);
    private static readonly VectorRecipe Recipe =
        new(Lattice, [.. Enumerable.Repeat(1.0, 32)], new Dilution(0, new int[Lattice.T], new int[Lattice.SliceSites]));

    private readonly Complex[] planes = new Complex[Planes * Lattice.X * Lattice.Y * IVectorSource.Components];

    private readonly Complex[] vector =
        [.. Enumerable.Range(0, (int)Lattice.Sites * IVectorSource.Components).Select(k => new Complex(k, -k))];

    public string Name => "reading";

    public void Run()
    {
        var folder = Directory.CreateTempSubdirectory("wickc-benchmark-");
        try
        {
            var path = Path.Combine(folder.FullName, "vectors.h5");
            Compare("Plain, double", path, VectorFiles.CreatePlain(path, Recipe));
            Compare("Plain, single", path, VectorFiles.CreatePlain(path, Recipe, singlePrecision: true));
            Compare("Compact, double, with checksums", path, VectorFiles.CreateCompact(path, Recipe));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private void Compare(string what, string path, IVectorSink sink)
    {
        using (sink)
        {
            Enumerable.Range(0, Recipe.LowModes).ToList().ForEach(mode => sink.WriteLowMode(mode, vector));
            sink.Commit();
        }

        using var source = VectorFiles.Open(path);
        using var file = BinaryFile.Open(path);
        var shape = new VectorShape(Lattice, Recipe.Modes);
        var best = Measure.Best(
            20,
            () => Sweep((mode, time, site) =>
                file.Read(16 * shape.IndexOf(mode, time, site), MemoryMarshal.AsBytes(planes.AsSpan()))),
            () => Sweep((mode, time, site) => source.Read(VectorKind.V, mode, time, site, planes)));
        if (!vector.AsSpan().EndsWith(planes))
        {
            throw new InvalidOperationException($"{what}: the vectors were misread.");
        }

        Measure.Report($"{what}: time over bare reads", FormattableString.Invariant($"{best[1] / best[0]:F2}×"));
    }

    private static void Sweep(Action<int, int, int> read)
    {
        for (var plane = 0; plane < Lattice.T * Lattice.Z; plane += Planes)
        {
            for (var mode = 0; mode < Recipe.Modes; mode++)
            {
                read(mode, plane / Lattice.Z, plane % Lattice.Z * Lattice.X * Lattice.Y);
            }
        }
    }
}
