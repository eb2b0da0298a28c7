using Xunit.Abstractions;

namespace ContractionCompiler.Analysis.Tests;

/// <summary>
/// Whether the errors are right: over many synthetic ensembles, 68% of the 1σ intervals hold the truth.
/// </summary>
public sealed class CoverageTests(ITestOutputHelper output)
{
    private const int FullStudy = 200;
    private const double Expected = 0.683;

    private static readonly World Truth = World.Resonant with { Operators = 3, States = 4 };

    // WICKC_ENSEMBLES=200 makes the full study, whose bounds of 60 and 76% are 2.5 binomial errors from 68%.
    [Fact]
    public void OneSigmaIntervalsHoldTheTruthTwoTimesInThree()
    {
        var count = Effort.Of("WICKC_ENSEMBLES", usual: 16);
        var pulls = Enumerable.Range(1, count).SelectMany(Pulls).ToLookup(pull => pull.Name, pull => pull.Value);
        var margin = 2.5 * Math.Sqrt(Expected * (1 - Expected) / count);
        var (least, most) = count >= FullStudy ? (0.60, 0.76) : (Expected - margin, Expected + margin);

        static double Coverage(IEnumerable<double> values) => values.Average(pull => Math.Abs(pull) < 1 ? 1.0 : 0.0);
        static double Width(IEnumerable<double> values) => Math.Sqrt(values.Average(pull => pull * pull));
        foreach (var each in pulls)
        {
            output.WriteLine(FormattableString.Invariant(
                $"{each.Key}: {Coverage(each):P1} of {each.Count()}, pull {each.Average():F2}, rms {Width(each):F2}"));
        }

        Assert.All(pulls, each => Assert.InRange(Coverage(each), least, most));
        Assert.InRange(Width(pulls["|F| at levels"]), 0.75, 1.3);
    }

    private static IEnumerable<(string Name, double Value)> Pulls(int seed)
    {
        // τ is 1.17, so the bins are ten times as long.
        var synthesis = new Synthesis(Configurations: 720) { Noise = 0.06, ChainCorrelation = 0.4, Seed = seed };
        var data = World.Resample(synthesis.Make(Truth.Truths()), ("L", Truth.Size), ("binSize", 12));
        var pions = World.Pions(data, from: 8);
        var fit = World.Matrices(data)
            .ConvertAll(matrix => matrix.RemoveAroundTheWorld(pions, 6).Gevp(8).FitLevels(5))
            .Luscher(pions)
            .FitBelow(4)
            .FitPhaseShift(PhaseModel.GounarisSakurai)
            .LellouchLuscher("j")
            .FitFormFactor(FormFactorModel.Polynomial(2));

        static double Pull(Estimate estimate, double truth) => (estimate.Value - truth) / estimate.Error;
        var peak = Math.Pow(Truth.Phase.RhoMass, 2);
        yield return ("m_rho", Pull(fit.Points.Phase.RhoMass, Truth.Phase.RhoMass));
        yield return ("g", Pull(fit.Points.Phase.Coupling, Truth.Phase.Coupling));
        yield return ("|F| at the peak", Pull(fit.At(peak)!, Truth.FormFactor(peak)));
        foreach (var level in fit.Points.Levels.Where(level => level.IsFitted))
        {
            var s = Truth.S(Array.FindIndex(World.Sets, set => set.Name == level.Name), level.Index);
            yield return ("|F| at levels", Pull(level.FormFactor!, Truth.FormFactor(s)));
        }
    }
}
