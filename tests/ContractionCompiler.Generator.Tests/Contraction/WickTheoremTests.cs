using System.Numerics;
using System.Reflection;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Wick;
using ContractionCompiler.Runtime;
using Xunit.Abstractions;

namespace ContractionCompiler.Generator.Tests.Contraction;

/// <summary>Builds and runs generated code, and compares it with a naive sum over permutations.</summary>
public sealed class WickTheoremTests(ITestOutputHelper output)
{
    private const double Tolerance = 1e-12;

    private static readonly ContractionOptions Options = new() { Backend = Backend.Cpu, Threads = 1 };
    private static readonly Lazy<Assembly> BuiltExamples = new(() =>
        UserProject.Build(Specs.ExampleNames.Select(name => new WickFile(name, Specs.Example(name)))));

    private double worst;
    private int compared;

    public static TheoryData<string> Examples => [.. Specs.ExampleNames];

    [Fact]
    public void RandomSpecsGiveTheNaiveWickSum()
    {
        foreach (var seeds in Enumerable.Range(0, Effort.Of("WICKC_RANDOM_SPECS", usual: 12)).Chunk(12))
        {
            var specs = seeds.Select(seed => (Seed: seed, Spec: new RandomSpec(seed))).ToList();
            var assembly = UserProject.Build(specs.Select(each => new WickFile($"{each.Seed}.wick", each.Spec.Text)));
            specs.ForEach(each => Compare(assembly.Contractions($"Random{each.Seed}"), each.Spec, new(each.Seed)));
        }

        output.WriteLine($"{compared} values agree to {worst:0.0e0}.");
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
            Assert.All(Affordable(matrix), element => AssertClose(
                naive.Correlator(operators[element.Sink], operators[element.Source], t: 1, matrix.IsAveraged),
                results[matrix.Name][element.Sink, element.Source, 1],
                $"{matrix.Name}[{element.Sink}, {element.Source}]"));
            Assert.All(matrix.Vacuum is null ? [] : operators, (op, k) => AssertClose(
                naive.Correlator(op, new([new(1, [])]), t: 0, matrix.IsAveraged),
                results[matrix.Vacuum!.Name][k, k, 0],
                $"The vacuum value of {matrix.Operators[k]}"));
        }

        output.WriteLine($"{compared} values agree to {worst:0.0e0}.");
    }

    private static List<ExactElement> Affordable(CompiledMatrix matrix)
    {
        long budget = Effort.Of("WICKC_NAIVE_CONTRACTIONS", usual: 4_000);
        long Cost(ExactElement element) => element.Contractions * (matrix.IsAveraged ? 48 : 1);
        var chosen = matrix.Elements
            .OrderByDescending(Cost)
            .Where(each => Cost(each) <= budget && (budget -= Cost(each)) >= 0)
            .ToList();
        return chosen.Count > 0 ? chosen : [matrix.Elements.MinBy(Cost)!];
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

    private void Compare(ContractionProgram program, RandomSpec spec, Random random)
    {
        var (size, times) = (random.Next(3, 7), random.Next(3, 6));
        var naive = new NaiveWick(new(size, size, size, times), points: 3, ["light", "heavy"], random);
        var vectors = naive.Vectors.Where(each => program.Propagators.Contains(each.Key)).ToDictionary();
        var result = Assert.Single(program.Contract(vectors, RandomSpec.Parameters, Options));
        foreach (var (sink, source) in new[] { (0, 0), (0, 1), (1, 0), (1, 1) })
        {
            var t = random.Next(times);
            AssertClose(
                naive.Correlator(spec.Operators[sink], spec.Operators[source], t, spec.IsAveraged),
                result[sink, source, t],
                $"[{sink}, {source}] at t = {t} of\n{spec.Text}\n");
        }
    }

    private void AssertClose((Complex Value, double Scale) expected, Complex actual, string what)
    {
        var error = (expected.Value - actual).Magnitude;
        Assert.True(error <= Tolerance * expected.Scale, $"{what}: expected {expected.Value}, found {actual}.");
        (worst, compared) = (error > 0 ? Math.Max(worst, error / expected.Scale) : worst, compared + 1);
    }
}
