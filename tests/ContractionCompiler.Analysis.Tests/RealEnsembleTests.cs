using System.Numerics;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis.Tests;

public sealed class RealEnsembleTests
{
    private static readonly Synthesis Exact = new(Extent: 32) { IsCentred = true, Noise = 1e-5 };
    private static readonly Truth Two = new(
        "m", ["j", "b"], new State(0.4, 1, new(0, 0.3)), new State(0.7, 0.2, new(0, -1)));

    [Fact]
    public void AFoldedUpperTriangleGivesTheLevels()
    {
        var cut = Exact.Make(Two).ConvertAll(each => Copy(each, 17, (a, b, value) => a > b ? null : value));
        var data = World.Resample(cut, ("T", 32));
        Close.Relative(0.7, data.Matrix("m").RemoveConstant(6).Gevp(6).FitLevels(6).Found[1].Energy.Value, 1e-7);
        Assert.Empty(data.Warnings);
    }

    [Theory]
    [InlineData(3, 17, 1, "folded")]
    [InlineData(30, 31, 2, "T cannot be told")]
    public void AnExtentIsNotGuessedFromFewConfigurationsOrSlices(int count, int slices, int step, string cause)
    {
        var cut = new Synthesis(count, 32) { Noise = 0.1 }.Make(Two)
            .ConvertAll(each => Copy(each, slices, (_, _, value) => value, step));
        var data = World.Resample(cut);
        data.Matrix("m").Gevp(2);
        Assert.Contains(data.Warnings, warning => warning.Contains(cause));
    }

    [Theory]
    [InlineData(0.12, 0, false)]
    [InlineData(0.4, 0.02, true)]
    public void ALightStateIsToldFromAConstant(double mass, double constant, bool isConstant)
    {
        var truth = new Truth("m", ["a"], new State(mass, 0.4), new State(0.6, 0.9)) { Extra = (_, _, _) => constant };
        var data = World.Resample(new Synthesis(40, 32) { Noise = 0.002 }.Make(truth));
        data.Matrix("m").FitPlateau(12, 14);
        Assert.Equal(isConstant, data.Warnings.Any(warning => warning.Contains("levels off at a constant")));
    }

    [Fact]
    public void ANegativeCorrelatorIsSearchedForExcitedStatesToo()
    {
        var measured = new Synthesis(Extent: 32) { Noise = 0.002 }.Make(Two);
        var data = World.Resample(measured.ConvertAll(each => Copy(each, 32, (_, _, value) => -value)));
        Assert.Contains("excited states", data.Matrix("m").FitPlateau(6, 10).Found[0].Quality!.Note);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(9, 1)]
    public void AnEigenvalueThatTurnsNegativeMattersOnlyInsideTheWindow(int window, int warnings)
    {
        var truth = Two with { Extra = (a, b, t) => a + b == 2 && t is (10 or 22) ? -0.01 : 0 };
        var data = World.Resample(Exact.Make(truth));
        data.Matrix("m").Gevp(3).FitLevels(window);
        Assert.Equal(warnings, data.Warnings.Count(warning => warning.Contains("not positive at t = 10")));
    }

    [Fact]
    public void RealPartsAloneDoNotHideAnImaginaryElement()
    {
        var data = World.Resample(Exact.Make(Two).ConvertAll(each => Copy(each, 32, (_, _, value) => value.Real)));
        data.Matrix(new MatrixSpec("m") { Sinks = [new("j", 1, -1), new("b", 1, 1)] }).Gevp(3);
        Assert.Contains("real part of C[j, b] is zero", Assert.Single(data.Warnings));
    }

    // T is odd under time reflection, so its elements with j are a sinh, and ∂_4 T has the overlap -sinh E.
    [Fact]
    public void ASinhBasisIsExactAndImprovesACurrent()
    {
        var truth = new Truth("m", ["j", "T"], new State(0.2, 1, 0.3), new State(0.6, 0.5, -1));
        var odd = truth with
        {
            Extra = (a, b, t) => a == b ? 0 : -2 * (0.3 * Math.Exp(-0.2 * (32 - t)) - 0.5 * Math.Exp(-0.6 * (32 - t))),
        };
        var data = World.Resample(Exact.Make(odd));
        var levels = data.Matrix("m").Gevp(4).FitLevels(6).Found;
        Close.Relative(0.6, levels[1].Energy.Value, 1e-6);
        Close.Relative(0.25, levels[1].Overlaps["j"].Value, 1e-5);

        var improved = data.Matrix("m").Improve("j", "T", data.Uncertain(_ => 0.1));
        var ground = improved.Gevp(2).TwoExponentials().FitLevels(12).Found[0];
        Close.Relative(0.2, ground.Energy.Value, 1e-6);
        Close.Relative(Math.Pow(1 - 0.1 * Math.Sinh(0.2) * 0.3, 2), ground.Overlaps["j"].Value, 1e-5);
    }

    [Fact]
    public void AThermalSubtractionFromSinhElementsIsFlagged()
    {
        var odd = Two with { Extra = (a, b, t) => a == b || t <= 16 ? 0 : -2 * Two.At(a, b, t, 32) };
        var data = World.Resample(Exact.Make([odd, .. World.Resonant.Truths()[..4]]), ("L", 24));
        var matrix = data.Matrix("m", frame: new(0, 0, 1)).RemoveAroundTheWorld(World.Pions(data, 8), 2);
        Assert.Contains("thermal term", matrix.Gevp(3).FitLevels(4).Found[0].Quality!.Note);
    }

    [Fact]
    public void ARatioCancelsTheExcitedStatesOfTwoFreeParticles()
    {
        static double One(int t) => Math.Exp(-0.3 * t) + Math.Exp(-1.3 * t);
        var pair = new Truth("m", ["pipi"]) { Extra = (_, _, t) => One(t) * One(t) };
        var data = World.Resample(Exact.Make(pair, new("pi", ["pi"]) { Extra = (_, _, t) => One(t) }));
        Correlator Open(string name) => data.Matrix(new MatrixSpec(name) { IsPeriodic = false });
        var pions = new[] { Open("pi") }.FitDispersion(22);
        Close.Relative(0.6, Open("m").Gevp(1).RatioTo(pions, pions).FitLevels(4).Found[0].Energy.Value, 1e-6);
    }

    [Fact]
    public void AnAnisotropicBoxIsLongerInTemporalUnits()
    {
        var truths = World.Resonant.Truths().Select(truth => truth with
        {
            States = [.. truth.States.Select(
                state => state with { Overlaps = [.. state.Overlaps.Select(a => 8 * a)] })],
        });
        var data = World.Resample(Exact.Make([.. truths]), ("L", 6), ("anisotropy", 4));
        var level = World.Matrices(data).ConvertAll(matrix => matrix.Gevp(4).FitLevels(3))
            .Luscher(World.Pions(data, 8)).FitPhaseShift(PhaseModel.GounarisSakurai).LellouchLuscher("j").Levels[3];
        Close.Relative(World.Resonant.FormFactor(World.Resonant.S(1, 1)), level.FormFactor!.Value, 1e-5);
    }

    [Fact]
    public void ReplicasThatDisagreeAreFlagged()
    {
        IEnumerable<Measurement> Replica(string name, int seed, double mass) =>
            new Synthesis(Extent: 32) { Seed = seed }
            .Make(new Truth("m", ["a"], new State(mass, 1))).Select(each => each with { Replica = name });
        var level = World.Resample(Replica("a", 1, 0.4).Concat(Replica("b", 2, 0.41))).Matrix("m")
            .FitPlateau(2, 6).Found[0];
        Assert.Contains(level.Quality!.Doubts, doubt => doubt.Flag == "replicas differ");
    }

    [Fact]
    public void EachEnsembleAndBinningHasItsOwnIdInPyerrors()
    {
        using var scratch = new ScratchFolder();
        string Id(int seed, int bin, int t)
        {
            var data = World.Resample(new Synthesis { Seed = seed }.Make(Two), ("binSize", bin));
            PyerrorsWriter.Write(scratch["r.json"], [("c", data.Matrix("m").Diagonal(0, t))]);
            return File.ReadAllText(scratch["r.json"]).Split("\"id\":")[1].Split(',')[0];
        }

        Assert.Equal(Id(1, 1, 2), Id(1, 1, 3));
        Assert.Distinct([Id(1, 1, 2), Id(2, 1, 2), Id(1, 2, 2)]);
    }

    private static Measurement Copy(
        Measurement measurement, int slices, Func<int, int, Complex, Complex?> value, int step = 1)
    {
        var copy = new CorrelatorMatrix("m", Two.Operators, slices);
        foreach (var (a, b, t) in copy.Entries())
        {
            var kept = t % step == 0 ? value(a, b, measurement.Matrices[0][a, b, t]) : null;
            copy[a, b, t] = kept ?? 0;
            if (kept is null)
            {
                copy.MarkMissing(a, b, t);
            }
        }

        return measurement with { Matrices = [copy] };
    }
}
