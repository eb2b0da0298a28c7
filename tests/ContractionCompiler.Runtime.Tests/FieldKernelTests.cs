using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

public sealed class FieldKernelTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [SkippableTheory]
    [MemberData(nameof(Widths))]
    public void MatchGridsMesonFields(int bits)
    {
        using var vectors = VectorFiles.Open(TestFiles.Outside("hadrons/setA_v.100.bin"));
        var grid = CsvTable.Read(TestFiles.Outside("hadrons/setA_mf.csv")).Rows
            .GroupBy(row => (Field: FieldOf(row), Time: row.WholeNumber("t")))
            .ToDictionary(rows => rows.Key, rows => rows
                .OrderBy(row => (row.WholeNumber("i"), row.WholeNumber("j")))
                .Select(row => new Complex(row.Number("re"), row.Number("im")) / Math.Sqrt(vectors.Lattice.SliceSites))
                .ToList());

        var options = Inputs.OnCpu with { VectorBits = bits };
        var general = Agreement.Fields(AllGammas.Contractions, new() { ["light"] = vectors }, options);
        var papers = Agreement.Fields(TimelikePion.Contractions, new() { ["light"] = vectors }, options);

        Assert.Contains(grid.Keys, papers.ContainsKey);
        foreach (var (key, expected) in grid)
        {
            Agreement.Within(1e-12, expected, general[key], $"{key}");
            Agreement.Within(
                1e-12, expected, papers.GetValueOrDefault(key, general[key]), $"{key} of the paper's spec");
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void MatchTheDefinitionOnOddSizes(int bits)
    {
        foreach (var program in new[] { TimelikePion.Contractions, Awkward.Contractions, AllGammas.Contractions })
        {
            var vectors = Inputs.For(program, new Lattice(11, 3, 2, 1), new ModeCount(19));
            Agreement.FieldsWithin(1e-13, program, vectors, Inputs.OnCpu with { VectorBits = bits });
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void SinglePrecisionIsGoodToAMillionth(int bits)
    {
        var vectors = Inputs.For(TimelikePion.Contractions, new Lattice(5, 4, 3, 1), new ModeCount(35));
        var options = Inputs.OnCpu with { VectorBits = bits, Precision = Precision.Single };
        Agreement.FieldsWithin(1e-6, TimelikePion.Contractions, vectors, options);
    }

    [Theory]
    [InlineData(1, 1, 1, 1)]
    [InlineData(50, 13, 2, 2)]
    [InlineData(100, 1, 3, 3)]
    [InlineData(2, 1, 2, 150)]
    public void MatchTheDefinitionAcrossEveryKindOfBlock(int x, int y, int z, int modes)
    {
        var vectors = Inputs.For(Awkward.Contractions, new Lattice(x, y, z, 1), new ModeCount(modes));
        Agreement.FieldsWithin(1e-13, Awkward.Contractions, vectors, Inputs.OnCpu);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 2)]
    public void SkipOnlyWhatDilutionMakesZero(int lowModes, int hits)
    {
        foreach (var program in new[] { TimelikePion.Contractions, AllGammas.Contractions })
        {
            var vectors = Inputs.For(program, new Lattice(3, 2, 2, 3), new ModeCount(lowModes, hits));
            Agreement.FieldsWithin(1e-13, program, vectors, Inputs.OnCpu);
        }
    }

    // Grid's phase is e^(+ip·x).
    private static MesonField FieldOf(CsvRow row)
    {
        var name = "XYZT".Index().Aggregate(
            row.Text("gamma").Replace("Sigma", "", StringComparison.Ordinal),
            (text, axis) => text
                .Replace($"Gamma{axis.Item}", $"{axis.Item}", StringComparison.Ordinal)
                .Replace($"{axis.Item}", $"Gamma{axis.Index + 1}", StringComparison.Ordinal));
        var p = new Momentum(row.WholeNumber("px"), row.WholeNumber("py"), row.WholeNumber("pz"));
        return new MesonField("light", Enum.Parse<GammaProduct>(name), "light", -p);
    }
}
