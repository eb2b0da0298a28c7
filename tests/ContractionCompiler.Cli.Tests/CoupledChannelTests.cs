using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Correlators;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace ContractionCompiler.Cli.Tests;

/// <summary>A synthetic ππ-KK̄ ensemble, through the generated analysis of an example to both form factors.</summary>
public sealed class CoupledChannelTests(ITestOutputHelper output)
{
    private const int Configurations = 60;
    private const int Extent = 48;
    private const double Size = 32;
    private const double Noise = 2e-4;

    private static readonly (Momentum Frame, string Irrep)[] Sets =
    [
        (new(0, 0, 0), "T1u"), (new(0, 0, 1), "A1"), (new(0, 0, 1), "E"),
        (new(1, 1, 0), "A1"), (new(1, 1, 0), "B2"), (new(1, 1, 1), "A1"),
    ];

    // None is where the spec starts it.
    private static readonly Parameters Truth = new()
    {
        ["m1"] = 0.15,
        ["m2"] = 0.15,
        ["mK"] = 0.25,
        ["mR"] = 0.48,
        ["g"] = 5.5,
        ["gK"] = 4.3,
        ["c11"] = 0.3,
        ["c12"] = 0.4,
        ["c22"] = 0.6,
        ["b1"] = 0.15,
        ["b2"] = -0.1,
    };

    private static readonly Parameters Settings =
        new() { ["L"] = Size, ["mesonFrom"] = 8, ["tR"] = 4, ["window"] = 6, ["zV"] = 1 };

    private static readonly Lazy<AnalysisProgram> Program = new(() => SpecLoader
        .Load(TestFiles.Spec("amplitudes/pipi-kk-correlators.wick"), new Terminal(TextWriter.Null, TextWriter.Null))
        .Analysis);

    private static TMatrix Model => Program.Value.Amplitudes.Single().Amplitude.With(Truth);

    [Fact]
    public void WithNoiseThatSumsToZeroTheTruthComesBackInTheReport()
    {
        using var scratch = new ScratchFolder();
        Program.Value.Run(Measure(Model, seed: 0, noiseSumsToZero: true), Settings, scratch.Root);
        var rows = CsvTable.Read(scratch["fit.csv"]).Rows.ToDictionary(row => row.Text("name"));
        Assert.All(
            Truth.Names, name => Assert.Equal(Truth[name], rows[name is "m2" ? "m1" : name].Number("value"), 1e-6));
        Assert.All(["form-factor-vector-pipi", "form-factor-vector-kkbar", "inelasticity-p", "poles"], name =>
            Assert.True(File.Exists(scratch[$"figures/{name}.svg"]), name));
    }

    [Fact]
    public void WithRealNoiseTheErrorsCoverTheTruth()
    {
        var pulls = Enumerable.Range(1, Effort.Of("WICKC_ENSEMBLES", 2)).SelectMany(Pulls).ToList();
        foreach (var same in pulls.GroupBy(each => each.Name, each => each.Pull))
        {
            output.WriteLine($"{same.Key}: mean {same.Average():F2}, root mean square {same.RootMeanSquare():F2}");
        }

        Assert.InRange(pulls.Select(each => each.Pull).RootMeanSquare(), 0.5, 1.6);
    }

    private static IEnumerable<(string Name, double Pull)> Pulls(int seed)
    {
        var data = Program.Value.Resample(Measure(Model, seed, noiseSumsToZero: false), Settings);
        var fit = (CurrentFit)Program.Value.Outputs[^1].Compute(data);
        var parameters = fit.Scattering.Parameters.Concat(fit.Parameters)
            .Select(each => (Name: each.Key, Found: each.Value, Exact: Truth[each.Key]));
        var formFactors =
            from source in Model.Amplitude.Sources
            from s in (double[])[0.16, 0.48 * 0.48, 0.36]
            let exact = Model.FormFactor(source, s).Magnitude
            select (Name: $"|F| of {source.Channel.Name} at s = {s:F2}", Found: fit.Modulus(source, s)!, Exact: exact);
        return parameters.Concat(formFactors).Select(
            each => (each.Name, (each.Found.Value - each.Exact) / each.Found.Error));
    }

    private static List<Measurement> Measure(TMatrix truth, int seed, bool noiseSumsToZero)
    {
        var random = new Random(seed);
        List<CorrelatorMatrix[]> chains =
        [
            Chain("onePion", ["pi"], [(Truth["m1"], [1])], random, noiseSumsToZero),
            Chain("oneKaon", ["K"], [(Truth["mK"], [1])], random, noiseSumsToZero),
        ];
        foreach (var (i, (frame, irrep)) in Sets.Index())
        {
            // Each two-meson operator mostly makes one state.
            var states = truth.Levels(Irrep.Of(frame, irrep)!, Size, 0.3, 1).Take(4).Select((level, n) => (
                double.Hypot(level.Energy, 2 * Math.PI / Size * Math.Sqrt(frame.Squared)),
                (double[])[Math.Sqrt(level.Overlaps[CurrentComponent.Space]), Share(n, 1), -Share(n, 2), Share(n, 3)]));
            chains.Add(Chain($"set{i + 1}", ["j", "pipi1", "pipi2", "KKbar"], [.. states], random, noiseSumsToZero));
        }

        return [.. Enumerable.Range(0, Configurations).Select(
            c => new Measurement(c, chains.ConvertAll(chain => chain[c])))];
    }

    private static double Share(int state, int op) => state == op ? 1 : 0.1;

    private static CorrelatorMatrix[] Chain(
        string name, string[] operators, (double Energy, double[] Overlaps)[] states, Random random, bool sumsToZero)
    {
        double Exact(int a, int b, int t) => states.Sum(state =>
            state.Overlaps[a] * state.Overlaps[b]
            * (Math.Exp(-state.Energy * t) + Math.Exp(-state.Energy * (Extent - t))));
        CorrelatorMatrix[] chain =
            [.. Enumerable.Range(0, Configurations).Select(_ => new CorrelatorMatrix(name, operators, Extent))];
        var elements =
            from a in Enumerable.Range(0, operators.Length)
            from b in Enumerable.Range(0, operators.Length)
            from t in Enumerable.Range(0, Extent)
            select (a, b, t);
        foreach (var (a, b, t) in elements)
        {
            var draws = Array.ConvertAll(
                chain, _ => Normal.Sample(random, 0, Noise * Math.Sqrt(Exact(a, a, t) * Exact(b, b, t))));
            var centre = Exact(a, b, t) - (sumsToZero ? draws.Average() : 0);
            foreach (var (matrix, draw) in chain.Zip(draws))
            {
                matrix[a, b, t] = centre + draw;
            }
        }

        return chain;
    }
}
