using System.Reflection;
using ContractionCompiler.Correlators;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Tests;
using ContractionCompiler.Runtime.Vectors;
using Xunit.Abstractions;

namespace ContractionCompiler.Generator.Tests.Smearing;

/// <summary>Builds and runs the generated code of specs with quark fields.</summary>
public sealed class SmearedWickTests(ITestOutputHelper output)
{
    private static readonly Lattice[] Lattices = [new(3, 2, 2, 3), new(1, 3, 4, 4), new(4, 1, 3, 3), new(2, 3, 1, 5)];
    private static readonly int[] Seeds = [.. Enumerable.Range(0, Effort.Of("WICKC_RANDOM_SPECS", usual: 8))];

    private static readonly Lazy<Assembly> RandomSpecs = new(() =>
        UserProject.Build(Seeds.Select(seed => new WickFile($"{seed}.wick", new RandomSmearedSpec(seed).Text))));

    private static readonly Lazy<Assembly> Reference = new(() =>
        UserProject.Build(new WickFile("smeared.wick", File.ReadAllText(TestFiles.Reference("smeared.wick")))));

    [SkippableTheory]
    [InlineData(Backend.Cpu)]
    [InlineData(Backend.OpenCL)]
    public void TheSmearedSpecMatchesItsReference(Backend backend)
    {
        using var light = VectorFiles.Open(TestFiles.Reference("light.h5"));
        using var strange = VectorFiles.Open(TestFiles.Reference("strange.h5"));
        var input = new ContractionInput
        {
            Vectors = new Dictionary<string, IVectorSource> { ["light"] = light, ["strange"] = strange },
            Links = new SpatialLinks(GaugeFile.Read(TestFiles.Reference("random.nersc")), "random.nersc"),
        };

        var results = Reference.Value.Contractions("Smeared").Contract(input, new Parameters(), On(backend));

        var expected = CorrelatorFile.Read(TestFiles.Reference("smeared.expected.csv")).Single().Matrices;
        Agreement.Within(1e-11, expected, results);
    }

    // Each spec's kernels take the device's compiler some seconds, so it gets one in seven.
    [SkippableTheory]
    [InlineData(Backend.Cpu)]
    [InlineData(Backend.OpenCL)]
    public void RandomSpecsGiveTheNaiveWickSum(Backend backend)
    {
        var (options, worst) = (On(backend), 0.0);
        foreach (var seed in Seeds.Where(seed => backend == Backend.Cpu || seed % 7 == 2))
        {
            var (spec, random) = (new RandomSmearedSpec(seed), new Random(seed));
            using var naive = Configuration(spec, random);
            if (seed % 6 == 4)
            {
                naive.HideHermiticity();
            }

            var result = Contract(seed, naive, options);
            foreach (var (row, sink) in spec.Sinks.Index())
            {
                var t = random.Next(naive.Lattice.T);
                var (value, scale) = naive.Correlator(sink, spec.Source, t, spec.IsAveraged);
                var error = (value - result[row, 0, t]).Magnitude / scale;
                Assert.True(error < 1e-11, $"Row {row}, t = {t}: {result[row, 0, t]}, not {value}, in\n{spec.Text}");
                worst = Math.Max(worst, error);
            }
        }

        output.WriteLine($"They agree to {worst:0.0e0}.");
    }

    [Fact]
    public void CorrelatorsAreGaugeInvariant() => Assert.All(Seeds.Take(3), seed =>
    {
        var random = new Random(seed);
        using var original = Configuration(new RandomSmearedSpec(seed), random);
        using var transformed = original.Transformed(random);

        var (before, after) = (Contract(seed, original, On(Backend.Cpu)), Contract(seed, transformed, On(Backend.Cpu)));

        Agreement.Within(1e-10, [before], [after]);
    });

    [Fact]
    public void TheExampleIsGaugeInvariant()
    {
        var (file, random) = (new WickFile("meson-basis.wick", Specs.Example("meson-basis.wick")), new Random(1));
        var program = UserProject.Build(file).Contractions("MesonBasis");
        using var original = NaiveConfiguration.Random(new(3, 2, 3, 2), random);
        using var transformed = original.Transformed(random);

        Agreement.Within(
            1e-10,
            program.Contract(original.InputOf(program), new Parameters(), On(Backend.Cpu)),
            program.Contract(transformed.InputOf(program), new Parameters(), On(Backend.Cpu)));
    }

    private static ContractionOptions On(Backend backend)
    {
        Skip.If(
            backend != Backend.Cpu && DeviceList.OfThisMachine.Of(backend) is not [{ Problem: null }, ..],
            "There is no OpenCL device.");
        return new() { Backend = backend };
    }

    private static NaiveConfiguration Configuration(RandomSmearedSpec spec, Random random) =>
        NaiveConfiguration.Random(spec.IsAveraged ? new(3, 3, 3, 2) : Lattices[random.Next(Lattices.Length)], random);

    private static CorrelatorMatrix Contract(int seed, NaiveConfiguration naive, ContractionOptions options)
    {
        var program = RandomSpecs.Value.Contractions($"Smeared{seed}");
        return Assert.Single(program.Contract(naive.InputOf(program), RandomSmearedSpec.Parameters, options));
    }
}
