using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

/// <summary>Small seeded data, and ways to compare them.</summary>
internal static class Samples
{
    public static Lattice Lattice => new(3, 2, 2, 4);

    /// <summary>Two low modes, and two hits in interlaced slices and in even and odd sites.</summary>
    public static VectorRecipe Recipe => new(
        Lattice, [0.25, -0.5], new Dilution(2, [0, 1, 0, 1], [.. Enumerable.Range(0, 12).Select(site => site % 2)]))
    {
        LowModeFactors = (1.5, 0.125),
        Attributes = new Dictionary<string, object> { ["action"] = "overlap", ["mass"] = 0.05, ["seed"] = 7UL },
    };

    /// <summary>The smallest recipe with every ingredient.</summary>
    public static VectorRecipe TinyRecipe =>
        Recipe with { Lattice = new(1, 1, 2, 2), Dilution = new Dilution(1, [0, 0], [0, 0]) };

    public static string Fixture(string name) =>
        Path.Combine(TestFiles.Root, "tests", "ContractionCompiler.Files.Tests", "Fixtures", name);

    /// <summary>Numbers that single precision holds exactly.</summary>
    public static Complex[] Numbers(int seed, long count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, (int)count).Select(_ => new Complex(Next(), Next()))];

        double Next() => (2 * random.Next(-4096, 4096) + 1) / 4096.0;
    }

    public static Complex[] LowMode(Lattice lattice, int index) => Numbers(index, lattice.Sites * 12);

    public static Complex[] Noise(Lattice lattice, int hit) => Numbers(100 + hit, lattice.Sites * 12);

    public static Complex[] Solution(Lattice lattice, int index) => Numbers(200 + index, lattice.Sites * 12);

    public static void Fill(IVectorSink sink, VectorRecipe recipe)
    {
        for (var k = 0; k < recipe.NoiseModes; k++)
        {
            sink.WriteSolution(k, Solution(recipe.Lattice, k));
        }

        for (var k = 0; k < recipe.LowModes; k++)
        {
            sink.WriteLowMode(k, LowMode(recipe.Lattice, k));
        }

        for (var hit = 0; hit < recipe.Dilution.Hits; hit++)
        {
            sink.WriteNoise(hit, Noise(recipe.Lattice, hit));
        }

        sink.Commit();
    }

    public static CompactMemoryVectors InMemory(VectorRecipe recipe)
    {
        var vectors = new CompactMemoryVectors("sample", recipe);
        Fill(vectors.Sink, recipe);
        return vectors;
    }

    public static string WriteCompact(string path, VectorRecipe recipe, bool singlePrecision = false)
    {
        using var sink = VectorFiles.CreateCompact(path, recipe, singlePrecision);
        Fill(sink, recipe);
        return path;
    }

    public static MemoryVectors Dense(Lattice lattice, int modes)
    {
        var (vectors, seed) = (new MemoryVectors("sample", lattice, modes), 0);
        VectorFiles.ForEachSlice(vectors, (kind, mode, time, slice) =>
            Numbers(seed++, slice.Length).CopyTo(vectors.Slice(kind, mode, time)));
        return vectors;
    }

    /// <summary>All of V and then all of W, in the order of a plain file.</summary>
    public static Complex[] Everything(this IVectorSource source)
    {
        var all = new List<Complex>();
        VectorFiles.ForEachSlice(source, (_, _, _, slice) => all.AddRange(slice));
        return [.. all];
    }

    public static Complex[] ReadVectors(string path, VectorFileOptions? options = null)
    {
        using var source = VectorFiles.Open(path, options);
        return source.Everything();
    }

    public static Measurement[] Ensemble(bool hasBias) =>
    [
        .. Enumerable.Range(1, 3).Select(k => new Measurement(
            1000 * k, [Matrix(k, "pion", ["π"], false), Matrix(10 + k, "rho/E", ["-j, \"x\"", "pipi"], hasBias)])),
    ];

    /// <summary>Every value with its labels, so that two ensembles compare as lists.</summary>
    public static List<string> Rows(this IEnumerable<Measurement> ensemble) =>
    [
        .. from measurement in ensemble
           from m in measurement.Matrices
           from e in m.Entries()
           select $"{measurement.Configuration} {m.Name} {m.Operators[e.Sink]} {m.Operators[e.Source]} {e.T} "
               + $"{m[e.Sink, e.Source, e.T]} {m.IsBiased(e.Sink, e.Source, e.T)}",
    ];

    public static void IsRefused(Action read, string path, string cause)
    {
        var message = Assert.Throws<InputException>(read).Message;
        Assert.Contains(path, message);
        Assert.Contains(cause, message);
    }

    private static CorrelatorMatrix Matrix(int seed, string name, string[] operators, bool hasBias)
    {
        var matrix = new CorrelatorMatrix(name, operators, 4);
        var values = new Queue<Complex>(Numbers(seed, 4 * operators.Length * operators.Length));
        foreach (var (sink, source, t) in matrix.Entries())
        {
            matrix[sink, source, t] = values.Dequeue() / 3;
        }

        if (hasBias)
        {
            matrix.MarkBiased(1, 0, 2);
        }

        return matrix;
    }
}
