using System.Numerics;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Files.Tests;

public sealed class CorrelatorFileTests : IDisposable
{
    private const string Header = "config,correlator,sink,source,t,re,im";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.csv", false)]
    [InlineData("a.csv", true)]
    [InlineData("a.h5", false)]
    [InlineData("a.H5", true)]
    public void WritesWhatItReads(string name, bool hasBias)
    {
        CorrelatorFile.Write(scratch[name], Samples.Ensemble(hasBias));

        Assert.Equal(Samples.Ensemble(hasBias).Rows(), CorrelatorFile.Read(scratch[name]).Rows());
    }

    [Theory]
    [InlineData(false, Header + ",wickc_format")]
    [InlineData(true, Header + ",biased,wickc_format")]
    public void FlagsAreAColumnOnlyWhenSomeAreSet(bool hasBias, string header)
    {
        CorrelatorFile.Write(scratch["a.csv"], Samples.Ensemble(hasBias));

        Assert.Equal(header, File.ReadLines(scratch["a.csv"]).First());
    }

    [Fact]
    public void Hdf5KeepsNotes()
    {
        var notes = new Dictionary<string, string> { ["spec"] = "ρ.wick", ["empty"] = "" };

        CorrelatorFile.Write(scratch["a.h5"], Samples.Ensemble(false), notes);
        CorrelatorFile.Read(scratch["a.h5"], out var found);

        Assert.Equal(notes, found);
    }

    [Fact]
    public void ReadsTheReferenceEnsemble()
    {
        var ensemble = CorrelatorFile.Read(TestFiles.Reference("closure.csv"));

        Assert.Equal(Enumerable.Range(0, 30), ensemble.Select(measurement => measurement.Configuration));
        Assert.Equal(new Complex(0.8477511217828, 0), ensemble[0].Matrices[0][0, 0, 1]);
    }

    [Fact]
    public void RowsMayComeInAnyOrder()
    {
        CorrelatorFile.Write(scratch["a.csv"], Samples.Ensemble(true));
        var lines = File.ReadAllLines(scratch["a.csv"]);
        new Random(1).Shuffle(lines.AsSpan(1));
        File.WriteAllLines(scratch["a.csv"], lines);

        var ensemble = CorrelatorFile.Read(scratch["a.csv"]);

        Assert.Equal([1000, 2000, 3000], ensemble.Select(measurement => measurement.Configuration));
        Assert.Equal(Samples.Ensemble(true).Rows().Order(), ensemble.Rows().Order());
    }

    [Theory]
    [InlineData("1,c,a,a,0,1,0|1,c,a,a,0,2,0", "(3): This row repeats line 2: config 1, correlator 'c'")]
    [InlineData("1,c,a,a,0,1,0|1,c,a,a,1,1,0|2,c,a,a,0,1,0", "config 2, correlator 'c', sink 'a', source 'a', t = 1")]
    [InlineData("1,c,a,a,0,1,0|1,c,b,a,0,1,0|2,c,a,a,0,1,0", "sink 'b', source 'a', t = 0")]
    [InlineData("1,c,a,a,0,1,0|1,d,a,a,0,1,0|2,c,a,a,0,1,0", "config 2, correlator 'd'")]
    [InlineData("1,c,pi,pi,0,1,0|1,c,PI,pi,1,1,0", "the operators 'pi', 'PI'")]
    [InlineData("1,c,a,a,0,NaN,0", "(2): 'NaN' in column 're' is not a finite number")]
    [InlineData("1,c,a,a,0,1", "(2): Column 'im' is empty")]
    [InlineData("1,c,a,a,2000000000,1,0", "in column 't' is not a time")]
    [InlineData("1.5,c,a,a,0,1,0", "in column 'config' is not a whole number")]
    public void RefusesBadRows(string rows, string cause)
    {
        var path = scratch.Write("a.csv", $"{Header}\n{rows.Replace('|', '\n')}\n");

        Samples.IsRefused(() => CorrelatorFile.Read(path), path, cause);
    }

    [Fact]
    public void RefusesToWriteWhatCouldNotBeRead()
    {
        var ensemble = Samples.Ensemble(false);
        Samples.IsRefused(() => CorrelatorFile.Write(scratch["a.txt"], ensemble), "a.txt", ".csv or .h5");
        Samples.IsRefused(() => CorrelatorFile.Write(scratch["a.h5"], [ensemble[0], ensemble[0]]), "a.h5", "twice");
        ensemble[1].Matrices[0][0, 0, 1] = Complex.Infinity;
        Samples.IsRefused(() => CorrelatorFile.Write(scratch["a.csv"], ensemble), "a.csv", "infinity in 'pion'");

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void RefusesOtherHdf5Files()
    {
        var path = TestFiles.Reference("light.h5");
        Samples.IsRefused(() => CorrelatorFile.Read(path), path, "does not hold correlators");
    }
}
