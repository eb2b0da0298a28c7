namespace ContractionCompiler.Propagators.Fields;

/// <summary>A few consecutive sites, whose values stay in the cache from one step of a formula to the next.</summary>
internal readonly record struct Chunk(int First, int End, int Part);

/// <summary>
/// The sites that a field lives on. They are cut into parts that depend on their number alone, and a thread takes
/// whole parts, so that sums come out the same on any number of threads.
/// </summary>
internal sealed class SiteRange(int first, int count, WorkOptions options)
{
    private const int ChunkSites = 8;
    private const int FewestPartSites = 64;
    private const int MostParts = 512;

    // Waking a thread takes about as long as the Dirac operator does on this many sites.
    private const int FewestThreadSites = 256;

    private readonly WorkOptions team = options with { Threads = Math.Min(options.Threads, count / FewestThreadSites) };

    public int First => first;

    public int Count => count;

    public int Parts { get; } = Math.Clamp(count / FewestPartSites, 1, MostParts);

    public void ForEach(Action<Chunk> work) => team.ForEach(Parts, part =>
    {
        var end = Start(part + 1);
        for (var site = Start(part); site < end; site += ChunkSites)
        {
            work(new Chunk(site, Math.Min(site + ChunkSites, end), part));
        }
    });

    private int Start(int part) => first + (int)((long)count * part / Parts);
}
