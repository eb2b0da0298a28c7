using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>Wick's theorem for one product of bilinears: each quark meets each antiquark of its flavour.</summary>
internal sealed class Pairings
{
    private readonly Bilinear[] bilinears;
    private readonly Corner[] corners;
    private readonly Action<int, Traces> found;

    // The quark of bilinear k is contracted with the antiquark of bilinear next[k].
    private readonly int[] next;

    private Pairings(Product sink, Product source, Action<int, Traces> found)
    {
        bilinears = [.. sink, .. source];
        corners = [.. bilinears.Select((bilinear, k) => Corner.Of(k < sink.Count ? End.Sink : End.Source, bilinear))];
        next = new int[bilinears.Length];
        this.found = found;
    }

    /// <summary>Gives <paramref name="found"/> the sign and the traces of each full contraction.</summary>
    public static void ForEach(Product sink, Product source, Action<int, Traces> found) =>
        new Pairings(sink, source, found).Pair(0, 0);

    /// <summary>How many there are: for each pair of terms, the product over flavours of (quarks)!.</summary>
    public static double Count(Operator sink, Operator source)
    {
        static List<(Sequence<Flavour> Quarks, int Terms)> ByQuarks(Operator op) =>
        [
            .. op.Terms.GroupBy(
                term => Sequence<Flavour>.Sorted([.. term.Element.Select(bilinear => bilinear.Quark)]),
                (quarks, terms) => (quarks, terms.Count())),
        ];

        static double Orders(IEnumerable<Flavour> quarks) => quarks
            .GroupBy(quark => quark)
            .SelectMany(alike => Enumerable.Range(1, alike.Count()))
            .Aggregate(1.0, (product, n) => product * n);

        var sources = ByQuarks(source);
        return ByQuarks(sink).Sum(a => sources.Sum(b => Orders(a.Quarks.Concat(b.Quarks)) * a.Terms * b.Terms));
    }

    private void Pair(int quark, long takenAntiquarks)
    {
        if (quark == bilinears.Length)
        {
            CloseLoops();
            return;
        }

        for (var k = 0; k < bilinears.Length; k++)
        {
            if ((takenAntiquarks & (1L << k)) == 0 && bilinears[k].Antiquark == bilinears[quark].Quark)
            {
                next[quark] = k;
                Pair(quark + 1, takenAntiquarks | (1L << k));
            }
        }
    }

    // Each cycle of the permutation is a trace, and brings a factor of -1.
    private void CloseLoops()
    {
        List<Sequence<Corner>> loops = [];
        var path = new Corner[corners.Length];
        var visited = 0L;
        for (var start = 0; start < corners.Length; start++)
        {
            var length = 0;
            for (var k = start; (visited & (1L << k)) == 0; k = next[k])
            {
                visited |= 1L << k;
                path[length++] = corners[k];
            }

            if (length > 0)
            {
                loops.Add(Traces.Loop(path.AsSpan(0, length)));
            }
        }

        found(loops.Count % 2 == 0 ? 1 : -1, Traces.Of([.. loops]));
    }
}
