using System.Numerics;
using System.Reflection;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Explain;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Gpu.Devices;
using MathNet.Numerics;
using Xunit.Abstractions;

namespace ContractionCompiler.Generator.Tests.Contraction;

/// <summary>Builds and runs generated code, and compares it with a naive sum over permutations.</summary>
public sealed class WickTheoremTests(ITestOutputHelper output)
{
    private const double Tolerance = 1e-12;

    private static readonly ContractionOptions Options = new() { Backend = Backend.Cpu, Threads = 1 };
    private static readonly Lazy<Assembly> BuiltExamples = new(() =>
        UserProject.Build(Specs.LocalExampleNames.Select(name => new WickFile(name, Specs.Example(name)))));

    private double worst;
    private int compared;

    public static TheoryData<string> Examples => [.. Specs.LocalExampleNames];

    private static int RandomSpecs => Effort.Of("WICKC_RANDOM_SPECS", usual: 12);

    [Fact]
    public void RandomSpecsGiveTheNaiveWickSum() => CompareAll(Enumerable.Range(0, RandomSpecs), Options);

    [Fact]
    public void SeparateNoisesGiveTheMeanOverAllWaysToHandThemOut() =>
        CompareAll(Enumerable.Range(100, RandomSpecs / 2), Options with { SeparateNoises = true });

    // Each spec's kernels take the device's compiler some seconds.
    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void SoTheyDoOnOpenCL(bool separateNoises)
    {
        Skip.IfNot(
            DeviceList.OfThisMachine.Of(Backend.OpenCL) is [{ Problem: null }, ..], "There is no OpenCL device.");
        var options = new ContractionOptions { Backend = Backend.OpenCL, SeparateNoises = separateNoises };
        CompareAll(Enumerable.Range(separateNoises ? 103 : 7, RandomSpecs / 12), options);
    }

    // The naive sum is slow, so each matrix is compared in the elements that fit a budget of contractions.
    [Theory]
    [MemberData(nameof(Examples))]
    public void TheExamplesGiveTheNaiveWickSum(string name)
    {
        var (spec, random) = (Specs.Clean(Specs.Example(name)), new Random(1));
        var program = BuiltExamples.Value.Contractions(spec.ClassName);
        var naive = new NaiveWick(new(5, 5, 5, 3), points: 2, program.Propagators, random);
        var parameters = new Parameters();
        program.ParameterNames.ToList().ForEach(each => parameters[each] = Scalar.Parameter(each).ToComplex().Real);
        var results = program.Contract(naive.Vectors, parameters, Options).ToDictionary(matrix => matrix.Name);
        foreach (var matrix in spec.Matrices)
        {
            var operators = matrix.Basis.Operators.Select(each => Numerical(each.Operator)).ToList();
            NaiveOperator Named(string label) => operators[matrix.Operators.IndexOf(label)];
            Assert.All(Affordable(new Outline(spec, [matrix], 0).Elements(matrix), matrix), element => AssertClose(
                naive.Correlator(Named(element.Sink), Named(element.Source), t: 1, matrix.IsAveraged),
                results[matrix.Name][matrix.Sinks.IndexOf(element.Sink), matrix.Sources.IndexOf(element.Source), 1],
                $"{matrix.Name}[{element.Sink}, {element.Source}]"));
            Assert.All(matrix.Vacuum is null ? [] : operators, (op, k) => AssertClose(
                naive.Correlator(op, new([new(1, [])]), t: 0, matrix.IsAveraged),
                results[matrix.Vacuum!.Name][k, k, 0],
                $"The vacuum value of {matrix.Operators[k]}"));
        }

        output.WriteLine($"{compared} values agree to {worst:0.0e0}.");
    }

    private static List<ExplainedElement> Affordable(IEnumerable<ExplainedElement> elements, CompiledMatrix matrix)
    {
        double budget = Effort.Of("WICKC_NAIVE_CONTRACTIONS", usual: 4_000);
        double Cost(ExplainedElement element) => element.Contractions * (matrix.IsAveraged ? 48 : 1);
        var all = elements.OrderByDescending(Cost).ToList();
        var chosen = all.FindAll(each => Cost(each) <= budget && (budget -= Cost(each)) >= 0);
        return chosen.Count > 0 ? chosen : [all[^1]];
    }

    private static NaiveOperator Numerical(Combination<Sequence<Bilinear>> op)
    {
        static Quark Of(Flavour flavour) => new($"{flavour}", flavour.Propagator);
        static NaiveBilinear Factor(Bilinear b) => new(
            Of(b.Antiquark),
            NaiveOperator.Gammas[(int)b.Gamma],
            Of(b.Quark),
            new(b.Momentum.X, b.Momentum.Y, b.Momentum.Z),
            b.Shift);
        return new([.. op.Terms.Select(t => new NaiveTerm(t.Coefficient.ToComplex(), [.. t.Element.Select(Factor)]))]);
    }

    private void CompareAll(IEnumerable<int> all, ContractionOptions options)
    {
        foreach (var seeds in all.Chunk(12))
        {
            var specs = seeds.Select(seed => (Seed: seed, Spec: new RandomSpec(seed, options.SeparateNoises))).ToList();
            var assembly = UserProject.Build(specs.Select(each => new WickFile($"{each.Seed}.wick", each.Spec.Text)));
            specs.ForEach(
                each => Compare(assembly.Contractions($"Random{each.Seed}"), each.Spec, new(each.Seed), options));
        }

        output.WriteLine($"{compared} values agree to {worst:0.0e0}.");
    }

    // Once on all source slices, and once on some.
    private void Compare(ContractionProgram program, RandomSpec spec, Random random, ContractionOptions options)
    {
        var (size, times) = (random.Next(3, 7), random.Next(3, 6));
        var some = SourceSlices.Of(Enumerable.Range(0, times).SelectCombination(random.Next(1, 3), random));
        foreach (var sources in new[] { SourceSlices.All, some })
        {
            var hits = options.SeparateNoises ? random.Next(4, 6) : random.Next(1, 3);
            var naive = new NaiveWick(new(size, size, size, times), points: 2, ["light", "heavy"], random, hits)
            {
                Sources = sources.On(times),
                SeparateNoises = options.SeparateNoises,
            };
            var vectors = naive.Vectors.Where(each => program.Propagators.Contains(each.Key)).ToDictionary();
            var result = Assert.Single(
                program.Contract(vectors, RandomSpec.Parameters, options with { Sources = sources }));
            Assert.Equal((spec.Sinks.Length, spec.Sources.Length), (result.Sinks.Count, result.Sources.Count));
            var elements = result.Entries().Where(entry => entry.T == 0).ToList();
            foreach (var (sink, source, _) in elements.SelectCombination(2, random))
            {
                var t = random.Next(times);
                AssertClose(
                    naive.Correlator(spec.Sinks[sink], spec.Sources[source], t, spec.IsAveraged),
                    result[sink, source, t],
                    $"[{sink}, {source}] at t = {t}, with the sources {sources}, of\n{spec.Text}\n");
                Assert.False(options.SeparateNoises && result.IsBiased(sink, source, t));
            }
        }
    }

    private void AssertClose((Complex Value, double Scale) expected, Complex actual, string what)
    {
        var error = (expected.Value - actual).Magnitude;
        Assert.True(error <= Tolerance * expected.Scale, $"{what}: expected {expected.Value}, found {actual}.");
        (worst, compared) = (error > 0 ? Math.Max(worst, error / expected.Scale) : worst, compared + 1);
    }
}
