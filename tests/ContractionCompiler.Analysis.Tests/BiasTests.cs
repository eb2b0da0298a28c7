using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace ContractionCompiler.Analysis.Tests;

/// <summary>
/// Whether small, noisy ensembles give the truth or say why not. WICKC_ENSEMBLES=200 is the full study.
/// </summary>
public sealed class BiasTests(ITestOutputHelper output)
{
    private static readonly GounarisSakurai Rho = PaperEnsemble.Rho;

    [Fact]
    public void FiftyConfigurationsGiveUnbiasedResults()
    {
        var count = Effort.Of("WICKC_ENSEMBLES", usual: 32);
        var studies = Enumerable.Range(1, count).AsParallel().Select(seed => Study(new(seed))).ToList();
        var pulls = studies.SelectMany(study => study.Pulls).ToLookup(pull => pull.Name, pull => pull.Value);
        static double Coverage(IEnumerable<double> values) => values.Average(pull => Math.Abs(pull) < 1 ? 1.0 : 0.0);
        foreach (var each in pulls)
        {
            Print($"{each.Key}: mean pull {each.Average():F2}, coverage {Coverage(each):P1} of {each.Count()}");
        }

        foreach (var (flag, times) in studies.SelectMany(study => study.Flags.Distinct()).CountBy(flag => flag))
        {
            Print($"'{flag}' in {times} of {count}");
        }

        Assert.Equal([count, count, count, count], pulls.Select(each => each.Count()));
        var scale = Math.Sqrt(Math.Max(1, 200.0 / count));
        Assert.All(pulls, each => Assert.InRange(each.Average(), -0.2 * scale, 0.2 * scale));
        Assert.All(pulls, each => Assert.InRange(Coverage(each), 0.68 - 0.08 * scale, 0.68 + 0.08 * scale));
    }

    [Fact]
    public void AStrongExcitedStateIsAvoidedOrNamed()
    {
        var count = Effort.Of("WICKC_ENSEMBLES", usual: 6);
        var studies = Enumerable.Range(1, count).AsParallel()
            .Select(seed => Study(new(seed, HasExcitedState: true), isAveraged: seed % 2 == 0))
            .Where(study => study.Pulls.Length > 0)
            .Select(study => (
                IsOff: study.Pulls.Any(pull => Math.Abs(pull.Value) > 3),
                IsNamed: study.Flags.Intersect(["excited states", "scan at its edge"]).Any()))
            .ToList();
        var (off, unnamed) = (studies.Count(study => study.IsOff), studies.Count(study => study is (true, false)));
        Print($"Of {count}, {studies.Count} give results, {off} are 3σ off, and {unnamed} of those name no cause");
        Assert.InRange(studies.Count, 0.9 * count, count);
        Assert.DoesNotContain((true, false), studies);
    }

    [Fact]
    public void ABoundRhoQuotesNoCouplingThatIsFarOff()
    {
        var count = Effort.Of("WICKC_ENSEMBLES", usual: 60);
        var quoted = Enumerable.Range(1, count).AsParallel().Select(BoundCoupling).OfType<Estimate>().ToList();
        var wrong = quoted.Count(g => Math.Abs(g.Value - 5) > 3 * g.Error);
        Print($"Of {count}, {quoted.Count} quote g, and {wrong} are 3σ off");
        Assert.InRange(wrong, 0, 0.02 * count);
    }

    // The frames and errors of a small quenched run, on 24 configurations.
    private static Estimate? BoundCoupling(int seed)
    {
        var phase = new EffectiveRange(0.787, 1.13, 5);
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(seed);
        var resampling = new Resampling(ResamplingKind.Jackknife, 24, 24);
        var levels = LevelTable.Read(TestFiles.Reference("faults/bound-rho.levels.csv")).Levels.Select(level =>
        {
            var truth = Math.Sqrt(new Box(level.Irrep, 8, phase.PionMass).Level(phase, level.Index));
            var values = Normal.Samples(random, truth, level.Energy.Error * Math.Sqrt(24)).Take(24).ToArray();
            var energy = resampling.Estimate(k => k == 0 ? values.Average() : (values.Sum() - values[k - 1]) / 23);
            return new ScatteringLevel(level.Name, level.Index, level.Irrep, energy);
        });
        var log = new Logbook(resampling, Synthesis.Set(("L", 8)));
        var spectrum = new Spectrum(log, resampling.Exact(phase.PionMass), levels);
        var fit = log.Attempt("fit", () => spectrum.FitPhaseShift(PhaseModel.EffectiveRange));
        return fit is { IsCouplingHeld: false } ? fit.Coupling : null;
    }

    private static ((string Name, double Value)[] Pulls, string[] Flags) Study(
        PaperEnsemble ensemble, bool isAveraged = false)
    {
        var data = ensemble.Resample();
        var pions = World.Pions(data, from: 8);
        var points = data.Log.Attempt("points", () => World.Matrices(data)
            .ConvertAll(matrix => matrix.RemoveAroundTheWorld(pions, 6).Gevp(9))
            .ConvertAll(states => isAveraged ? states.AverageLevels(6) : states.FitLevels(6))
            .Luscher(pions)
            .FitPhaseShift(PhaseModel.GounarisSakurai)
            .LellouchLuscher("j"));
        if (points is null)
        {
            return ([], []);
        }

        FormFactorFit? Fit(FormFactorModel model) => data.Log.Attempt(model.Name, () => points.FitFormFactor(model));
        var (fit, free) = (Fit(FormFactorModel.Polynomial(2)), Fit(FormFactorModel.FreePolynomial(2)));

        // A fit that is not made quotes nothing.
        (string Name, Estimate? Result, double Truth)[] results =
        [
            ("m_rho", points.Phase.RhoMass, Rho.RhoMass),
            ("g", points.Phase.Coupling, Rho.Coupling),
            ("r2", fit?.ChargeRadius, 6 * Rho.SlopeAtZero),
            ("F(0)", free?.Coefficients[^1].Value, 1),
        ];
        var quality = fit?.Quality ?? points.Phase.Quality;
        return (
            [
                .. from each in results
                   where each.Result is not null
                   select (each.Name, (each.Result!.Value - each.Truth) / each.Result.Error),
            ],
            [.. quality.Doubts.Concat(quality.InheritedDoubts).Select(doubt => doubt.Flag)]);
    }

    private void Print(FormattableString line) => output.WriteLine(FormattableString.Invariant(line));
}
