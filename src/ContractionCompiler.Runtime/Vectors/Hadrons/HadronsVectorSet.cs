using System.Globalization;
using System.Runtime.ExceptionServices;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>
/// All the V, all the W or all the eigenvectors that Hadrons wrote: one file, or a folder of elem0.bin, elem1.bin, …
/// or, for eigenvectors, of v0.bin, v1.bin, …
/// </summary>
internal sealed partial class HadronsVectorSet : IDisposable
{
    private readonly List<LimeFile> files = [];
    private readonly List<HadronsVector> vectors = [];

    private HadronsVectorSet()
    {
    }

    public VectorShape Shape => new(vectors[0].Lattice, vectors.Count);

    public int Components => vectors[0].Components;

    public HadronsVector this[int index] => vectors[index];

    public static bool Recognises(string path) =>
        Directory.Exists(path) ? ElementNumbers(path).Count > 0 : LimeFile.Recognises(path);

    public static HadronsVectorSet Open(string path) => new HadronsVectorSet().HandTo(set => set.Load(path));

    /// <summary>Verifies every vector, and returns the live components of each on each slice.</summary>
    public int[][] Verify(VectorFileOptions options)
    {
        var live = new int[vectors.Count][];
        var errors = new InputException?[vectors.Count];
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount,
            CancellationToken = options.Cancellation,
        };
        var result = Parallel.For(0, vectors.Count, parallel, (index, loop) =>
        {
            try
            {
                live[index] = vectors[index].Verify();
            }
            catch (InputException error)
            {
                errors[index] = error;
                loop.Break();
            }
        });

        if (result.LowestBreakIteration is { } first)
        {
            ExceptionDispatchInfo.Throw(errors[first]!);
        }

        return live;
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private HadronsVectorSet Load(string path)
    {
        foreach (var name in Directory.Exists(path) ? ElementPaths(path) : [path])
        {
            files.Add(LimeFile.Open(name));
            vectors.AddRange(HadronsVector.In(files[^1], vectors.Count));
        }

        return vectors.Find(vector => vector.Lattice != Shape.Lattice) is { } other
            ? throw other.Error($"lives on {other.Lattice}, but vector 0 on {Shape.Lattice}.")
            : vectors.Find(vector => vector.Components != Components) is { } odd
            ? throw odd.Error($"has {odd.Components} numbers at a site, but vector 0 has {Components}.")
            : this;
    }

    private static IEnumerable<string> ElementPaths(string folder)
    {
        var numbers = ElementNumbers(folder);
        var stem = Directory.EnumerateFiles(folder, "elem*.bin").Any() ? "elem" : "v";
        var count = Enumerable.Range(0, numbers.Count + 1).First(number => !numbers.Contains(number));
        return count == numbers.Count && count > 0
            ? Enumerable.Range(0, count).Select(number => Path.Combine(folder, $"{stem}{number}.bin"))
            : throw InputException.In(folder, $"The file {stem}{count}.bin is missing.");
    }

    private static HashSet<int> ElementNumbers(string folder) =>
    [
        .. Directory.EnumerateFiles(folder).Select(path => ElementName().Match(Path.GetFileName(path)))
            .Where(match => match.Success)
            .Select(match => int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)),
    ];

    [GeneratedRegex(@"^(?:elem|v)(0|[1-9][0-9]{0,8})\.bin$")]
    private static partial Regex ElementName();
}
