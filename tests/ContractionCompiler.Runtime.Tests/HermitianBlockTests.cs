using System.Numerics;
using ContractionCompiler.Files.Tests;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

public sealed class HermitianBlockTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void MirroredFieldsMatchTheDefinition(int bits)
    {
        // Mode 3 fails on one slice, and mode 20 on both, so the block is not just the first modes.
        var vectors = Wilson(new Lattice(3, 2, 2, 2), new ModeCount(27, Hits: 1), except: 20);
        vectors.Slice(VectorKind.V, 3, 1)[^1] *= 2;
        foreach (var program in new[] { TimelikePion.Contractions, AllGammas.Contractions })
        {
            var options = Inputs.OnCpu with { VectorBits = bits };
            Assert.Equal(26, Modes(program, vectors, options, time: 0).Factors.Length);
            Assert.Equal(25, Modes(program, vectors, options, time: 1).Factors.Length);
            Agreement.FieldsWithin(1e-13, program, new() { ["light"] = vectors }, options);
        }
    }

    [Fact]
    public void SoDoTheyInSinglePrecision()
    {
        var vectors = Wilson(new Lattice(3, 2, 2, 1), new ModeCount(41));
        var options = Inputs.OnCpu with { Precision = Precision.Single };
        Agreement.FieldsWithin(1e-6, TimelikePion.Contractions, new() { ["light"] = vectors }, options);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void CombinedGammasGiveTheCorrelatorsOfTheDefinition(int bits)
    {
        var vectors = new Dictionary<string, IVectorSource> { ["light"] = Wilson(new(3, 1, 2, 3), new(25)) };
        var program = MixedGammas.Contractions;
        Agreement.Within(
            1e-12,
            program.Contract(new Naive.NaiveFields(vectors), Inputs.Parameters, Inputs.OnCpu),
            program.Contract(vectors, Inputs.Parameters, Inputs.OnCpu with { VectorBits = bits }));
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void TheBitsDependOnNeitherThreadsNorPasses(int bits)
    {
        var vectors = Wilson(new Lattice(3, 2, 2, 2), new ModeCount(45, Hits: 1), except: 7);
        var options = Inputs.OnCpu with { VectorBits = bits, Threads = 1, ReadAhead = false };
        var expected = Build(vectors, options, rowsPerPass: int.MaxValue);
        foreach (var rows in new[] { 6, 12, 18, 30, 54 })
        {
            var found = Build(vectors, options with { Threads = 3, ReadAhead = true }, rows);
            Assert.All(expected, field => Assert.True(field.Value.AsSpan().SequenceEqual(found[field.Key])));
        }
    }

    [Fact]
    public void LittleMoreThanHalfOfTheBlockIsSummed()
    {
        var (program, vectors) = (TimelikePion.Contractions, Wilson(new Lattice(1, 1, 1, 1), new ModeCount(240)));
        var options = Inputs.OnCpu with { VectorBits = 256 };
        var blocking = new FieldBlocking(JobOf(program, vectors, options), program.Kernels[0], int.MaxValue);
        var tiles = FieldPass.Of(blocking, Modes(program, vectors, options, time: 0)).Single().Tasks
            .Where(task => task.Sum == 0).SelectMany(task => task.Tiles).Sum(column => column.Rows.Length);
        Assert.InRange((double)tiles / blocking.MostTiles, 0.5, 0.55);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    [InlineData(512 * 12 - 1)]
    [InlineData(512 * 12)]
    [InlineData(600 * 12 - 1)]
    public void OneNumberOutOfPlaceIsFoundHoweverSmall(int place)
    {
        var vectors = Wilson(new Lattice(10, 10, 6, 1), new ModeCount(1));
        vectors.Slice(VectorKind.V, 0, 0)[place] *= 1e-30;
        vectors.Slice(VectorKind.W, 0, 0)[place] *= 1e-30;
        var good = vectors.Slice(VectorKind.V, 0, 0)[place];
        Assert.NotNull(Gamma5Scan.Factor(vectors, 0, 0, Precision.Double));
        foreach (var bad in new[] { good * (1 + 1e-14), -good, 0, double.NaN, double.PositiveInfinity })
        {
            vectors.Slice(VectorKind.V, 0, 0)[place] = bad;
            Assert.Null(Gamma5Scan.Factor(vectors, 0, 0, Precision.Double));
        }
    }

    [Fact]
    public void ZerosOfWMustBeZerosOfV()
    {
        var vectors = Wilson(new Lattice(10, 10, 6, 1), new ModeCount(2));
        vectors.Slice(VectorKind.W, 0, 0)[..(520 * 12)].Clear();
        Assert.Null(Gamma5Scan.Factor(vectors, 0, 0, Precision.Double));
        vectors.Slice(VectorKind.V, 0, 0)[..(520 * 12)].Clear();
        Assert.NotNull(Gamma5Scan.Factor(vectors, 0, 0, Precision.Double));
        vectors.Slice(VectorKind.V, 1, 0).Clear();
        Assert.Null(Gamma5Scan.Factor(vectors, 1, 0, Precision.Double));
    }

    [Theory]
    [InlineData("compact", false, 0, Precision.Double, true)]
    [InlineData("compact", true, 0, Precision.Double, true)]
    [InlineData("compact", false, 0.3, Precision.Double, false)]
    [InlineData("plain", false, 0, Precision.Double, true)]
    [InlineData("plain", true, 0, Precision.Double, false)]
    [InlineData("plain", true, 0, Precision.Single, true)]
    [InlineData("plain", false, 0.3, Precision.Single, false)]
    [InlineData("Hadrons", false, 0, Precision.Double, true)]
    [InlineData("Hadrons", true, 0, Precision.Double, false)]
    [InlineData("Hadrons", true, 0, Precision.Single, true)]
    public void FilesQualifyUnlessRotatedOrRoundedApart(
        string format, bool isSingle, double rotation, Precision precision, bool qualifies)
    {
        var (lattice, random) = (new Lattice(4, 3, 2, 1), new Random(5));
        var eigenvalues = Enumerable.Range(0, 30).Select(_ => random.NextDouble() - 0.5).ToArray();
        var recipe = new VectorRecipe(lattice, eigenvalues, new Dilution(0, [0], new int[lattice.SliceSites]))
        {
            LowModeFactors = (1, rotation),
        };
        using var scratch = new ScratchFolder();
        using (var sink = VectorFiles.CreateCompact(scratch["compact"], recipe, isSingle))
        {
            var modes = Inputs.Random(lattice, new ModeCount(recipe.LowModes), seed: 1);
            for (var mode = 0; mode < recipe.LowModes; mode++)
            {
                sink.WriteLowMode(mode, modes.Slice(VectorKind.W, mode, 0));
            }

            sink.Commit();
        }

        using var compact = VectorFiles.Open(scratch["compact"]);
        VectorFiles.WritePlain(scratch["plain"], compact, isSingle);
        using var vectors = VectorFiles.Open(
            format == "Hadrons" ? HadronsSamples.Write(scratch, compact, isSingle) : scratch[format]);

        var (program, options) = (MixedGammas.Contractions, Inputs.OnCpu with { Precision = precision });
        Assert.Equal(qualifies ? recipe.LowModes : 0, Modes(program, vectors, options, time: 0).Factors.Length);
        Agreement.FieldsWithin(precision == Precision.Double ? 1e-13 : 1e-6, program, Light(vectors), options);
    }

    private static Dictionary<string, IVectorSource> Light(IVectorSource vectors) => new() { ["light"] = vectors };

    /// <summary>Random vectors whose dense modes have v = c γ5 w, with a complex c for each slice.</summary>
    private static MemoryVectors Wilson(Lattice lattice, ModeCount modes, int except = -1)
    {
        var (vectors, random) = (Inputs.Random(lattice, modes, seed: 3), new Random(4));
        foreach (var mode in Enumerable.Range(0, modes.Dense).Where(mode => mode != except))
        {
            for (var time = 0; time < lattice.T; time++)
            {
                var factor = Complex.FromPolarCoordinates(1 + 4 * random.NextDouble(), 7 * random.NextDouble());
                var v = vectors.Slice(VectorKind.V, mode, time);
                for (var n = 0; n < v.Length; n++)
                {
                    v[n] = (n % 12 < 6 ? factor : -factor) * vectors.Slice(VectorKind.W, mode, time)[n];
                }
            }
        }

        return vectors;
    }

    private static FieldJob JobOf(ContractionProgram program, IVectorSource vectors, ContractionOptions options) => new(
        program.Kernels,
        vectors.Lattice,
        new Dictionary<string, LiveModes> { ["light"] = FoundDilution.Of(vectors, options).LiveModes(options) },
        options);

    private static SliceModes Modes(
        ContractionProgram program, IVectorSource vectors, ContractionOptions options, int time)
    {
        var job = JobOf(program, vectors, options);
        return SliceModes.Find(job, new FieldBlocking(job, program.Kernels[0], int.MaxValue), vectors, time);
    }

    private static Dictionary<(StoredField, int), Complex[]> Build(
        MemoryVectors vectors, ContractionOptions options, int rowsPerPass)
    {
        var job = JobOf(TimelikePion.Contractions, vectors, options);
        var target = new Collector(job, vectors.Modes);
        new CpuFieldBuilder(job, rowsPerPass).Build(Light(vectors), target);
        return target.Values;
    }

    private sealed class Collector(FieldJob job, int modes) : IFieldTarget
    {
        public Dictionary<(StoredField, int), Complex[]> Values { get; } = job.Fields
            .SelectMany(_ => Enumerable.Range(0, job.TimeExtent), (one, time) => (one, time))
            .ToDictionary(key => key, _ => new Complex[modes * modes]);

        public void Write(StoredField field, int time, int firstRow, ReadOnlySpan<Complex> values) =>
            values.CopyTo(Values[(field, time)].AsSpan(firstRow * modes));

        public void EndSlice(int time)
        {
        }
    }
}
