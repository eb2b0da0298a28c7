using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Benchmarks;

/// <summary>Stout steps, Gaussian smearing and the Laplacian's eigensolver, on a synthetic slice.</summary>
internal sealed class SmearingBenchmark : IBenchmark
{
    // For a spinor: six links on four spins at 72 flops each, and the sum with the site's own value.
    private const int FlopsPerSite = 6 * 4 * 72 + 72;
    private const int Rounds = 50;
    private const int Eigenvectors = 64;

    private static readonly Lattice Slice = new(24, 24, 24, 1);
    private static readonly Stout Stout = new(0.1, 10);

    public string Name => "smearing";

    public void Run()
    {
        var (links, peak) = (new RoughLinks(), FmaPeak.FlopsPerSecond());
        var thin = SliceLinks.Read(links, 0);
        var stout = Measure.Best(rounds: 3, () => thin.Smeared(Stout))[0];
        Measure.Report($"{Stout.Steps} stout steps on {Slice}", $"{1000 * stout:F0} ms");

        var smearing = new SliceSmearing(links, null, 0);
        QuarkField[] wide = [new((1, [new Gaussian(Stout, 0.1, Rounds)]))];
        Complex[] quark = [.. Enumerable.Repeat(Complex.One, IVectorSource.Components * Slice.SliceSites)];
        Memory<Complex>[] result = [new Complex[quark.Length]];
        var gaussian = Measure.Best(rounds: 5, () => smearing.Apply(wide, quark, result))[0];
        var flops = (double)FlopsPerSite * Rounds * Slice.SliceSites / gaussian;
        Measure.Report($"{Rounds} rounds on a spinor: {1000 * gaussian:F0} ms", $"{100 * flops / peak:F0}% of peak");

        var oneCore = new WorkOptions { Threads = 1 };
        var solving = Measure.Seconds(() => LaplacianEigenvectors.Find(links, Stout, Eigenvectors, oneCore));
        Measure.Report($"{Eigenvectors} eigenvectors, to {LaplacianEigenvectors.Residual:0e0}", $"{solving:F1} s");
    }

    /// <summary>Links scattered at random about 1.</summary>
    private sealed class RoughLinks : ISpatialLinks
    {
        private const double Roughness = 0.4;

        public string Name => "synthetic links";

        public Lattice Lattice => Slice;

        public void Read(int time, Span<Complex> destination)
        {
            var random = new Random(time);
            foreach (ref var number in destination)
            {
                number = Roughness * new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            }

            foreach (ref var link in MemoryMarshal.Cast<Complex, LinkMatrix>(destination))
            {
                var exponent = link.Plus(-1, link.Adjoint());
                link = exponent.Plus(-exponent.Trace / LinkMatrix.Colours).Exponential();
            }
        }
    }
}
