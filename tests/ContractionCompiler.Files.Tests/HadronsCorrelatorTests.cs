using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;
using PureHDF;

namespace ContractionCompiler.Files.Tests;

/// <summary>Synthetic files, laid out as the source of Hadrons and of Grid's serialisers says.</summary>
public sealed class HadronsCorrelatorTests : IDisposable
{
    private static readonly (string Sink, string Source)[] Pairs =
        [("Gamma5", "Gamma5"), ("Gamma5", "Identity"), ("Identity", "Gamma5"), ("Identity", "Identity")];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("h5", 8)]
    [InlineData("h5", 4)]
    [InlineData("xml", 8)]
    public void AFolderIsAnEnsemble(string extension, int period)
    {
        Write($"pt_ll.900.{extension}", period, t => 900 + t);
        Write($"pt_ll.1000.{extension}", period, t => 1000 + t);

        var read = CorrelatorFile.Read(scratch.Root, new CorrelatorOptions { Names = ["pion", "scalar"] });

        Assert.Equal([900, 1000], read.Select(each => each.Configuration));
        Assert.Equal(["pion", "scalar"], read[0].Matrices.Select(each => each.Name));
        var matrix = read[1].Matrices[0];
        Assert.Equal(["Gamma5", "Identity"], matrix.Sinks);
        Assert.Equal(period, matrix.Period);
        Assert.Equal((new Complex(1003, 2), new Complex(-1003, -1)), (matrix[1, 0, 3], matrix[0, 1, 3]));
    }

    [Fact]
    public void SourceTimesInTheNamesAreShiftedAndAveraged()
    {
        Write("pion_t0.1.h5", 8, t => 80 - 10 * t);
        Write("pion_t5.1.h5", 8, t => 82 - 10 * ((t + 3) % 8));

        var read = CorrelatorFile.Read(scratch.Root, new CorrelatorOptions { Warn = _ => { } });

        Assert.Equal(41, Assert.Single(Assert.Single(read).Matrices)[0, 0, 4].Real);
    }

    [Fact]
    public void ACutFileIsRefusedByName()
    {
        Write("pion.1.xml", 8, t => t);
        var cut = scratch.Write("pion.2.xml", File.ReadAllText(scratch["pion.1.xml"])[..300]);

        Samples.IsRefused(() => CorrelatorFile.Read(scratch.Root), cut, "cut short or damaged");
    }

    private void Write(string name, int period, Func<int, int> real)
    {
        var times = Enumerable.Range(0, period).ToList();
        if (name.EndsWith(".xml", StringComparison.Ordinal))
        {
            var results = Pairs.Select((pair, k) =>
                $"<elem><gamma_snk>{pair.Sink}</gamma_snk><gamma_src>{pair.Source}</gamma_src><corr>\n"
                + $"{string.Concat(times.Select(t => $"<elem>({real(t)},{k})</elem>\n"))}</corr></elem>\n");
            scratch.Write(name, $"<?xml version=\"1.0\"?>\n<grid><meson>{string.Concat(results)}</meson></grid>");
            return;
        }

        var meson = new H5Group();
        foreach (var (k, (sink, source)) in Pairs.Index())
        {
            var group = new H5Group();
            (group.Attributes["gamma_snk"], group.Attributes["gamma_src"]) = (new[] { sink }, new[] { source });
            IDictionary<string, object> owner = period > 6 ? group : group.Attributes;
            owner["corr"] = times.Select(t => new Pair<double>(real(t), k)).ToArray();
            meson[$"meson_{k}"] = group;
        }

        var options = new H5WriteOptions(FieldNameMapper: field => field.Name == "Real" ? "re" : "im");
        new H5File { ["meson"] = meson }.Write(scratch[name], options);
    }
}
