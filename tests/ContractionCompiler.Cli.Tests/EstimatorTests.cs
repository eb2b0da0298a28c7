using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Tests;

/// <summary>Source slices, separate noises and matrices that are not square, from the command line.</summary>
public sealed class EstimatorTests
{
    private static readonly string Paper = TestFiles.Spec("timelike-pion.wick");

    [Fact]
    public void TwoHalvesOfTheSourceSlicesAverageToTheReference()
    {
        using var folder = new ScratchFolder();
        Contract(folder["even.h5"], "--sources", "every 2").Succeeds();
        Contract(folder["odd.h5"], "--sources", "1,3,5").Succeeds();
        var even = CorrelatorFile.Read(folder["even.h5"], out var notes)[0].Matrices[^1];
        var odd = CorrelatorFile.Read(folder["odd.h5"])[0].Matrices[^1];
        var all = CorrelatorFile.Read(TestFiles.Reference("timelike-pion.expected.csv"))[0].Matrices[^1];

        Assert.Equal("every 2 from 0", notes["sources"]);
        Assert.NotEqual(even[1, 1, 2], odd[1, 1, 2]);
        Assert.InRange(((even[1, 1, 2] + odd[1, 1, 2]) / (2 * all[1, 1, 2]) - 1).Magnitude, 0, 1e-10);
    }

    [Fact]
    public void WhatTheDataCannotGiveIsRefused()
    {
        using var folder = new ScratchFolder();
        Contract(folder["c.csv"], "--sources", "0,6").IsRefused("0 to 5");
        Contract(folder["c.csv"], "--sources", "first").IsRefused("--sources first");
        Contract(folder["c.csv"], "--separate-noises").IsRefused("light.h5", "hits");
    }

    [Fact]
    public void ExplainShowsAndCostsOnlyWhatIsAskedFor()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["sink.wick"], """
            open Std
            let z = (0, 0, 1)
            let pipi = [ "pipi", pionPair 1 1 z rest |> withI3 0 ]
            let m = correlatorsBetween ([ "j", vectorCurrent z z ] @ pipi) pipi
            """);
        var text = Wickc.Run("explain", folder["sink.wick"], "--sources", "0").Succeeds().Output;
        Assert.Contains("m: 2 sinks and 1 source", text);
        Assert.Contains("⟨j pipi†⟩", text);
        Assert.DoesNotContain("j†", text);
        Wickc.Run("explain", folder["sink.wick"], "--separate-noises", "--hits", "3").IsRefused("at least 4 hits");
    }

    private static Wickc Contract(string path, params string[] options) => Wickc.Run(
    [
        "contract", Paper, "--vectors", $"light={TestFiles.Reference("light.h5")}", "--set", "zV=1.3936",
        "--out", path, .. options,
    ]);
}
