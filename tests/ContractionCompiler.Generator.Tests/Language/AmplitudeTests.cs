using ContractionCompiler.Analysis;
using ContractionCompiler.Generator.Emit.Analysis;

namespace ContractionCompiler.Generator.Tests.Language;

public sealed class AmplitudeTests
{
    private const string Mesons = """
        open Std
        let p, k = meson "mPi" pion, meson "mK" kaon
        let kPi = channel "Kpi" (1 / 2) k p
        let a = free "a" 0.3
        let sWave = amplitude [ wave 0 kPi (scatteringLength a); source 0 kPi (fun s k2 -> free "f" 1) ]
        let pions = fitDispersion 4 [ correlators [ "pi", piPlus rest ] ]
        let levels ops = [ correlators ops |> gevp 3 |> fitLevels 4 ]
        let kappa =
            levels [ "S", bilinear u identity s rest; "Kpi", couple (1 / 2) (kaon rest) (pion rest) |> List.head ]

        """;

    private const string Formulas = """
        module Forms
        open Std
        let p = meson "mPi" pion
        let piPi = channel "pipi" 2 p p
        let a, m = free "a" (-0.2 / massOf p), massOf p
        let one form = amplitude [ wave 0 piPi form ]
        let awkward = one (fun s k2 ->
            (0 * s + 1) / 2 - (a - -s) / (k2 * (s - a) / 3) + exp (-k2) * log (s / pi) - pown s (-2)
            + sqrt (pi / 2) * (1 + parameter "x") / sqrt 3 * parameter "x" + i * i * (i * s) * i - (1 - s))
        let adler = one (effectiveRangeExpansion a (free "r" 1.5) |> adlerZero piPi (2 * m * m))
        let resonance = one (breitWigner (3 * m) 2)
        let poleAlone = amplitude [ kMatrix 0 [ piPi ] [ 3 * m, [ 2 ] ] [] ]
        let polynomial = amplitude [ kMatrix 0 [ piPi ] [] [ [ [ a ] ]; [ [ 0.1 ] ] ] ]
        let same = adler
        """;

    [Fact]
    public void CompiledFormulasHaveTheValuesThatTheyAreWrittenWith()
    {
        const double S = 7, K2 = S / 4 - 1, A = -0.2, X = 0.7;
        var program = (AnalysisProgram)UserProject.Build(new WickFile("/forms.wick", Formulas))
            .GetType("ContractionCompiler.Specs.Forms")!.GetProperty("Analysis")!.GetValue(null)!;
        double[] expected =
        [
            0.5 - (A + S) / (K2 * (S - A) / 3) + Math.Exp(-K2) * Math.Log(S / Math.PI) - 1 / (S * S)
                + Math.Sqrt(Math.PI / 2) * (1 + X) / Math.Sqrt(3) * X + S - (1 - S),
            Math.Sqrt(S) * (1 / A + 0.75 * K2) / (S - 2),
            6 * Math.PI * Math.Sqrt(S) * (9 - S) / 4,
            6 * Math.PI * Math.Sqrt(S) * (9 - S) / 4,
            Math.Sqrt(S) / (A + 0.1 * S),
        ];
        double Cotangent(Amplitude amplitude) => Math.Sqrt(K2)
            / Math.Tan(
                amplitude.With(new() { ["mPi"] = 1, ["x"] = X }).Phase(amplitude.Waves[0], amplitude.Channels[0], S));
        Assert.Equal(expected, program.Amplitudes.Select(each => Cotangent(each.Amplitude)), (x, y) =>
            Math.Abs(x / y - 1) < 1e-12);
        Assert.All(
            program.Amplitudes, each => Assert.Equal(ExchangeSymmetry.Even, each.Amplitude.Channels[0].Exchange));
    }

    [Fact]
    public Task AnExamplesAmplitudesReadLikeItsSpec() =>
        Snapshots.Match(
            "kaon-pion.Analysis", PipelineFiles.For(Specs.Clean(Specs.Example("kaon-pion.wick"))).First().Text);

    [Theory]
    [InlineData("levels [ \"pi\", piPlus rest ] |> fitAmplitude sWave", "does not have the net flavour")]
    [InlineData("levels [ \"x\", kPlus rest * piPlus rest ] |> fitAmplitude sWave", "has isospin 3/2")]
    [InlineData(
        "levels [ \"V\", bilinear u gamma3 s rest ] |> fitAmplitude sWave", "T1u, which holds none.*l = 1 and 3")]
    [InlineData("levels [ \"K\", kPlus rest ] |> fitAmplitude sWave", "no wave up to l = 4")]
    [InlineData("sWave |> withMass \"mK\" pions", "does not have the quantum numbers of the meson")]
    [InlineData("sWave |> withMass \"m\" pions", "has no mass 'm'")]
    [InlineData("kappa |> fitAmplitude sWave |> fitCurrents \"Kpi\"", "is not a current")]
    [InlineData("kappa |> fitAmplitude sWave |> fitCurrents [ \"S\"; \"j\" ]", "has an operator 'j'")]
    [InlineData("kappa |> fitAmplitude (amplitude [ wave 0 kPi (scatteringLength 1) ])", "no parameter to fit")]
    [InlineData("kappa |> fitAmplitude pions", "comes from amplitude or withMass")]
    [InlineData("amplitude [ wave 0 kPi (fun s k2 -> a + free \"A\" 1) ]", "stands for two things")]
    [InlineData("amplitude [ wave 0 kPi (fun s k2 -> free \"mk\" 1) ]", "stands for two things")]
    [InlineData("wave 5 kPi (scatteringLength a)", "no wave l = 5")]
    [InlineData("wave 0 kPi (fun s -> s)", "a function of s and k2")]
    [InlineData("wave 0 kPi (fun s k2 -> if s > 1 then 1 else 2)", "Cannot compare a formula")]
    [InlineData("wave 0 kPi (fun s k2 -> free \"b\" s)", "A start cannot depend")]
    [InlineData("wave 0 kPi (fun s k2 -> List.fold (fun x _ -> x * x) s [ 1 .. 40 ])", "terms in a formula")]
    [InlineData("coupledWave 0 [ kPi; channel \"b\" (1 / 2) p k ] (fun s _ -> [ [ 1; s ]; [ a; 1 ] ])", "symmetric")]
    [InlineData("kMatrix 0 [ kPi ] [ 1, [ 1; 2 ] ] []", "1 channel, but a list has 2")]
    [InlineData("a * piPlus rest", "A formula combines only")]
    public void WhatCannotBeRightIsABuildError(string value, string message) =>
        Assert.Matches(message, Assert.Single(Specs.Compile($"{Mesons}let result = {value}").Diagnostics).ToString());

    [Fact]
    public void AWaveOfTheOtherGParityIsRefused() => Assert.Contains(
        "opposite G-parities",
        Assert.Single(Specs.Compile(Mesons + """
            let kKbar = channel "KKbar" 1 k (meson "mK" antikaon)
            let both = amplitude [ wave 0 kKbar (scatteringLength a); wave 1 kKbar (scatteringLength a) ]
            let result = levels [ "j", vectorCurrent (0, 0, 1) (0, 0, 1) ] |> fitAmplitude both
            """).Diagnostics).ToString());
}
