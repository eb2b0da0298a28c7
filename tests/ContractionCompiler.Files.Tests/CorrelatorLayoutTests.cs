using System.IO.Compression;
using System.Numerics;
using System.Text;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;
using static System.FormattableString;

namespace ContractionCompiler.Files.Tests;

/// <summary>Tables of correlators as other groups keep them.</summary>
public sealed class CorrelatorLayoutTests : IDisposable
{
    private const string Header = "config,correlator,sink,source,t,re";

    private readonly ScratchFolder scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.h5")]
    public void OurFilesKeepEverything(string name)
    {
        Measurement Make(string replica, double weight)
        {
            var matrix = new CorrelatorMatrix("m", ["j", "a"], ["a"], 3) { Period = 8 };
            matrix[0, 0, 1] = new Complex(weight, -2);
            matrix.MarkMissing(1, 0, 2);
            return new Measurement(7, [matrix]) { Replica = replica, Weight = weight };
        }

        CorrelatorFile.Write(scratch[name], [Make("r1", 0.5), Make("", 1.25)]);
        var read = Read(scratch[name]);

        Assert.Equal([("", 1.25), ("r1", 0.5)], read.Select(each => (each.Replica, each.Weight)));
        var matrix = read[1].Matrices[0];
        Assert.Equal(["j", "a", "a"], matrix.Sinks.Concat(matrix.Sources));
        Assert.Equal((8, 3, new Complex(0.5, -2)), (matrix.Period, matrix.TimeExtent, matrix[0, 0, 1]));
        Assert.Equal([(1, 0, 2)], matrix.Entries().Where(at => matrix.IsMissing(at.Sink, at.Source, at.T)));
        Assert.Empty(warnings);
    }

    [Fact]
    public void ATriangleIsSquareAndWhatItLacksIsMissing()
    {
        var matrix = Table("", "1,m,a,a,2,1", "1,m,a,b,2,2", "1,m,b,b,2,3")[0].Matrices[0];

        Assert.Equal(matrix.Sinks, matrix.Sources);
        Assert.Equal((null, true, 2), (matrix.Period, matrix.IsRealOnly, matrix[0, 1, 2].Real));
        Assert.Equal(3, matrix.Entries().Count(at => !matrix.IsMissing(at.Sink, at.Source, at.T)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SourceTimesAreAveragedHoweverTimeIsCounted(bool isAbsolute)
    {
        (int Configuration, int Source)[] shots = [(1, 0), (1, 3), (1, 6), (2, 4)];
        var rows =
            from shot in shots
            from t in Enumerable.Range(0, 8)
            let value = (1 + shot.Source) * Math.Exp(-t)
            let slice = isAbsolute ? (t + shot.Source) % 8 : t
            select Invariant($"{shot.Configuration},m,a,a,{slice},{value},{shot.Source}");

        var read = Table(",t_src", [.. rows]);

        Assert.Equal(4 * Math.Exp(-7), read[0].Matrices[0][0, 0, 7].Real, 1e-15);
        Assert.Equal(5 * Math.Exp(-1), read[1].Matrices[0][0, 0, 1].Real, 1e-15);
        Assert.Contains(warnings, warning => warning.Contains("from 1 to 3 source times"));
        Assert.Equal(isAbsolute, warnings.Exists(warning => warning.Contains("largest at t = tsrc")));
    }

    [Fact]
    public void AColumnThatIsNotReadIsNamed()
    {
        Table(",rw,comment,empty", "1,m,a,a,0,1,0.9,fine,");

        Assert.EndsWith("enters the result: 'rw'.", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(",weight", "1,m,a,a,0,1,1.5|1,m,a,a,1,1,2.5", "(3): '2.5' in column 'weight' differs")]
    [InlineData(",weight", "1,m,a,a,0,1,", "Column 'weight' is empty")]
    [InlineData(",period", "1,m,a,a,8,1,8", "beyond the last slice of T = 8")]
    [InlineData(",wickc_format", "1,m,a,a,0,1,3", "newer than version 2")]
    [InlineData(",p", "1,m,a,a,0,1,0|1,m,a,a,0,1,1", "Only the columns replica and tsrc")]
    [InlineData("", "1,m,a,a,0,1|" + Header + ",weight|2,m,a,a,0,1,2", "only one of them has the column 'weight'")]
    public void RefusesWhatContradictsItself(string columns, string rows, string cause) =>
        Samples.IsRefused(() => Table(columns, rows.Split('|')), scratch["a.csv"], cause);

    [Fact]
    public void TablesOfBothVersionsMayBeJoined() =>
        Assert.Equal(2, Table("", "1,m,a,a,0,1", $"{Header},period,wickc_format", "2,m,a,a,0,1,4,2").Count);

    [Fact]
    public void ALongGzippedTableIsReadWholeOrRefused()
    {
        var rows = Enumerable.Range(0, 80_000).Select(k => $"{k / 40},\"m\",a,a,{k % 40},{k}\r\n").ToList();
        byte[] packed = [.. Gzip($"{Header}\r\n{string.Concat(rows[..100])}"), .. Gzip(string.Concat(rows[100..]))];
        File.WriteAllBytes(scratch["a.gz"], packed);
        File.WriteAllBytes(scratch["cut.gz"], packed[..^5]);
        File.WriteAllBytes(scratch["bad.gz"], [.. packed, .. Gzip("1,m,a,a,x,0")]);

        var values = Read(scratch["a.gz"]).SelectMany(m => Enumerable.Range(0, 40).Select(t => m.Matrices[0][0, 0, t]));

        Assert.Equal(Enumerable.Range(0, rows.Count), values.Select(value => (int)value.Real));
        Samples.IsRefused(() => Read(scratch["cut.gz"]), "cut.gz", "cut short or damaged");
        Samples.IsRefused(() => Read(scratch["bad.gz"]), "bad.gz", "(80002): 'x' in column 't'");
    }

    [Fact]
    public void GvarKeysMakeMatrices()
    {
        var lines = ((string[])["ll", "lg", "gl", "gg"]).Select((key, k) => $"1s0.{key} {k} 0.5\n");
        var path = scratch.Write("a.data", $"# smeared\n{string.Concat(lines.Concat(lines))}");

        var read = Read(path, "m");

        Assert.Equal([0, 1], read.Select(each => each.Configuration));
        var matrix = Assert.Single(read[1].Matrices);
        Assert.Equal(("m", "g", 2), (matrix.Name, matrix.Sinks[1], matrix[1, 0, 0].Real));
        Samples.IsRefused(() => Read(scratch.Write("b", "a 1 2\na 1 2\na 1")), "b(3)", "unlike its other lines");
        Samples.IsRefused(() => Read(scratch.Write("c", "a 1 2\na 1 2\nb 1 2")), "c", "cannot be matched");
    }

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private IReadOnlyList<Measurement> Table(string columns, params string[] rows) =>
        Read(scratch.Write("a.csv", string.Join('\n', [Header + columns, .. rows])));

    private IReadOnlyList<Measurement> Read(string path, params string[] names) =>
        CorrelatorFile.Read(path, new CorrelatorOptions { Names = names, Warn = warnings.Add });
}
