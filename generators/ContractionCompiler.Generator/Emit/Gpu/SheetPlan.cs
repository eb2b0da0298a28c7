using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Gpu;

/// <summary>A spin sum, its number in its kernel, and the number of its first harmonic in x and y.</summary>
internal sealed record PlacedSum(int Number, SpinSumPlan Sum, int FirstHarmonic);

/// <summary>
/// One GPU kernel: spin sums of one length, each summed over x and y against the same waves. They share a launch, which
/// multiplies its groups.
/// </summary>
/// <param name="Sums">The sums.</param>
/// <param name="Outputs">The harmonics that it gives, with their numbers among those of a sum.</param>
/// <param name="WaveNumbers">The wave numbers of the table of waves.</param>
internal sealed record SheetPlan(
    ImmutableArray<PlacedSum> Sums,
    ImmutableArray<(Harmonic Wave, int Number)> Outputs,
    ImmutableArray<int> WaveNumbers)
{
    public int Terms => Sums[0].Sum.Terms.Length;

    /// <summary>The outputs, and the running sums that they are found from.</summary>
    public ImmutableArray<Harmonic> Accumulators { get; } = [.. Needed(Outputs.Select(output => output.Wave))];

    /// <summary>Equal for plans whose code would be the same.</summary>
    public string Key =>
        string.Join(" ", [.. Sums.Select(sum => (Formula.Of(sum.Sum), sum.FirstHarmonic)), .. Outputs, .. WaveNumbers]);

    public static IEnumerable<SheetPlan> For(KernelPlan kernel)
    {
        var first = 0;
        var sums = new List<PlacedSum>();
        foreach (var sum in kernel.Sums)
        {
            sums.Add(new PlacedSum(sums.Count, sum, first));
            first += OnSheets(sum).Count();
        }

        return
            from sum in sums
            group sum by (sum.Sum.Terms.Length, string.Join(" ", OnSheets(sum.Sum))) into alike
            from outputs in Split(OnSheets(alike.First().Sum))
            select new SheetPlan([.. alike], outputs, kernel.WaveNumbers);
    }

    /// <summary>The largest tile that leaves room for every accumulator.</summary>
    public RegisterTile Tile(GpuPrecision precision) =>
        RegisterTile.Shapes.First(tile => tile.Size * Accumulators.Length <= precision.MostAccumulators);

    private static IEnumerable<Harmonic> OnSheets(SpinSumPlan sum) =>
        sum.Fourier.Harmonics.Select(harmonic => harmonic.Prefix(2)).Distinct();

    private static IEnumerable<Harmonic> Needed(IEnumerable<Harmonic> outputs) =>
        outputs.SelectMany(wave => new[] { default, wave.Prefix(1), wave }).Distinct();

    // Each further kernel forms the products again, which costs more than a smaller tile: a last resort.
    private static IEnumerable<ImmutableArray<(Harmonic, int)>> Split(IEnumerable<Harmonic> harmonics)
    {
        var most = GpuPrecision.Double.MostAccumulators / RegisterTile.Shapes[^1].Size;
        var part = new List<(Harmonic Wave, int Number)>();
        foreach (var output in harmonics.Select((wave, n) => (Wave: wave, Number: n)))
        {
            if (Needed(part.Append(output).Select(one => one.Wave)).Count() > most)
            {
                yield return [.. part];
                part.Clear();
            }

            part.Add(output);
        }

        yield return [.. part];
    }
}
