using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Xunit.Abstractions;

namespace ContractionCompiler.Analysis.Tests;

/// <summary>Against TwoHadronsInBox (arXiv:1707.05817) and an independent calculation.</summary>
public sealed class ReferenceTableTests(ITestOutputHelper output)
{
    private static readonly string[] AllModels = ["kpi-SP", "kpi-SPDFG", "dpi-bound", "pipi-PF", "pipi-SD", "pipi-kk"];

    [SkippableFact]
    public void EveryBoxMatrixHasThePeersEigenvalues()
    {
        var matrices = CsvTable.Read(TestFiles.Outside("two-mesons/box.csv"), "eig_B").Rows
            .GroupBy(row => (Models.IrrepOf(row), row.Text("m1"), row.Text("m2"), row.Text("ecm"), row.Text("lmax")))
            .Select(rows => rows.ToList())
            .ToList();
        var worst = matrices.Max(Disagreement);
        output.WriteLine($"{matrices.Count} matrices, to {worst:E1} of the largest eigenvalue");
        Assert.Equal(1896, matrices.Count);
        Assert.InRange(worst, 0, 1e-9);
    }

    [SkippableFact]
    public void EveryRootIsFoundAndNoOther()
    {
        List<double> misses = [];
        foreach (var model in AllModels)
        {
            var amplitude = Models.Reference(model);
            foreach (var rows in Models.Rows("spectra", model).GroupBy(Models.IrrepOf))
            {
                var roots = Models.Roots(amplitude, rows.Key);
                Assert.Equal(rows.Count(), roots.Count);
                Assert.All(roots, root => Assert.True(root.IsPhysical));
                misses.AddRange(rows.Zip(roots, (row, root) => Math.Abs(row.Number("ecm") - Math.Sqrt(root.S))));
            }
        }

        output.WriteLine($"{misses.Count} roots, to {misses.Max():E1}");
        Assert.Equal(311, misses.Count);
        Assert.InRange(misses.Max(), 0, 1e-9);
    }

    [SkippableFact]
    public void FreeLevelsHaveTheirStatesAndRanks() => Assert.All(AllModels, model =>
    {
        var amplitude = Models.Reference(model);
        foreach (var rows in Models.Rows("free-levels", model).GroupBy(Models.IrrepOf))
        {
            var free = Models.Condition(amplitude, rows.Key).Free.UpTo(Math.Pow(amplitude.Values["high"], 2)).ToList();
            var expected = rows.OrderBy(row => row.Number("ecm")).ToList();
            Assert.Equal(
                expected.Select(row => (row.WholeNumber("states"), row.WholeNumber("seen"))),
                free.Select(level => (level.Pair.States, level.Pair.Shifted)));
            Assert.All(
                expected.Zip(free), each => Assert.Equal(each.First.Number("ecm"), Math.Sqrt(each.Second.S), 1e-11));
        }
    });

    [SkippableFact]
    public void CurrentMatrixElementsAndFormFactorsAgree()
    {
        var misses = AllModels.SelectMany(model => Models.Rows("currents", model)).Select(CurrentDisagreement).ToList();
        output.WriteLine($"{misses.Count} matrix elements, to {misses.Max():E1}");
        Assert.Equal(182, misses.Count);
        Assert.InRange(misses.Max(), 0, 1e-7);
    }

    private static double Disagreement(List<CsvRow> rows)
    {
        var (row, irrep) = (rows[0], Models.IrrepOf(rows[0]));
        var box = BoxMatrix.For(irrep, Enumerable.Range(0, row.WholeNumber("lmax") + 1));
        var at = BoxKinematics.Of(
            new(row.Number("m1"), row.Number("m2")), irrep.Frame, row.Number("L"), Math.Pow(row.Number("ecm"), 2));
        var elements = new Dual[box.Size * box.Size];
        box.Evaluate(at, elements);
        Assert.Equal(rows.Count, box.Size);

        double Miss(string column, double q)
        {
            var found = CreateMatrix.Dense(box.Size, box.Size, (a, b) =>
                elements[a * box.Size + b].Value / Math.Pow(q, box.Basis[a].L + box.Basis[b].L + 1));
            var expected = CreateVector.Dense([.. rows.Select(each => each.Number(column))]);
            return (found.Evd(Symmetricity.Symmetric).EigenValues.Real() - expected).InfinityNorm()
                / expected.InfinityNorm();
        }

        return Math.Max(Miss("eig_B", 1), row.Has("eig_M") ? Miss("eig_M", Math.Sqrt(at.QSquared.Value)) : 0);
    }

    private static double CurrentDisagreement(CsvRow row)
    {
        var (amplitude, irrep) = (Models.Reference(row.Text("model")), Models.IrrepOf(row));
        var (root, values) = (Models.Roots(amplitude, irrep)[row.WholeNumber("level")], amplitude.Values);
        var (s, mass2) = (root.S, Math.Pow(values["mR"], 2));
        var pole = mass2 / (mass2 - s);
        (ScatteringChannel Channel, int L, double F)[] sources = row.Text("model") switch
        {
            "pipi-kk" =>
            [
                (Models.Pions, 1, pole + values["b1"] * s / mass2),
                (Models.Kaons, 1, values["gK"] / values["g"] * pole + values["b2"] * s / mass2),
            ],
            "kpi-SP" => [(Models.Unequal, 1, pole), (Models.Unequal, 0, values["f0"] + values["f0_slope"] * s)],
            _ => [(Models.Pions, 1, pole)],
        };
        double Source(ScatteringChannel channel, int l) =>
            sources.Single(each => (each.Channel, each.L) == (channel, l)).F;

        var component = row.Text("component") == "t" ? CurrentComponent.Time : CurrentComponent.Space;
        var weights = CurrentWeights.Of(Models.Condition(amplitude, irrep), amplitude, root, component);
        var overlap = Math.Pow(weights.Sum(each => each.Weight * Source(each.Channel, each.L)), 2);
        var formFactors = sources.Select(each =>
        {
            var wave = amplitude.Amplitude.Waves.Single(wave => wave.L == each.L);
            Complex[] f = [.. wave.Channels.Select(channel => Source(channel, each.L))];
            return amplitude.Rescatter(wave, s, f)[wave.Channels.ToList().IndexOf(each.Channel)].Magnitude;
        });
        return formFactors.Prepend(overlap)
            .Zip(["Z", "abs_F_a", "abs_F_b"], (found, column) => Math.Abs(found / row.Number(column) - 1))
            .Max();
    }
}
