using ContractionCompiler.Analysis;

namespace ContractionCompiler.Benchmarks;

/// <summary>The time for a box matrix of Kπ with its derivative, in the largest irrep of each frame.</summary>
internal sealed class BoxMatrixBenchmark : IBenchmark
{
    private const double Size = 4.4;
    private const int Energies = 500;

    private static readonly TwoMesons KaonPion = new(2.2, 1);
    private static readonly Momentum[] Frames = [new(0, 0, 0), new(0, 0, 1), new(1, 1, 0), new(1, 1, 1), new(0, 1, 2)];

    public string Name => "box";

    public void Run()
    {
        foreach (var frame in Frames)
        {
            var irrep = Irrep.In(frame).MaxBy(each => Matrix(each, 4).Size)!;
            var (low, high) = (Matrix(irrep, 1), Matrix(irrep, 4));
            var seconds = Measure.Best(20, () => Sweep(low), () => Sweep(high));
            Measure.Report($"{irrep}, l ≤ 1: {low.Size} × {low.Size}", $"{1e6 * seconds[0] / Energies:F2} µs");
            Measure.Report(
                $"{irrep}, l ≤ 4: {high.Size} × {high.Size}", $"{1e6 * seconds[1] / Energies:F2} µs", "20 µs");
        }
    }

    private static BoxMatrix Matrix(Irrep irrep, int highest) => BoxMatrix.For(irrep, Enumerable.Range(0, highest + 1));

    // As in a fit, no energy comes twice.
    private static void Sweep(BoxMatrix box)
    {
        var elements = new Dual[box.Size * box.Size];
        for (var i = 0; i < Energies; i++)
        {
            box.Evaluate(BoxKinematics.Of(KaonPion, box.Irrep.Frame, Size, 9 + 20.0 * i / Energies), elements);
            if (!double.IsFinite(elements[^1].Slope))
            {
                throw new InvalidOperationException($"The box matrix of {box.Irrep} is not finite.");
            }
        }
    }
}
