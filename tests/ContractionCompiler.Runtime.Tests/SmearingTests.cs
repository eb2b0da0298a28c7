using System.Collections.Concurrent;
using System.Numerics;
using ContractionCompiler.Runtime.Smearing;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Runtime.Tests;

public sealed class SmearingTests
{
    private static readonly Stout Fat = new(0.3, 2);
    private static readonly Gaussian Wide = new(Fat, 0.125, 3);

    private static readonly QuarkField[] Fields =
    [
        QuarkField.Plain,
        new((1, [Wide])),
        new((0.5, [Wide, new Displacement(Fat, 2, 1)]), (-0.5, [Wide, new Displacement(Fat, 2, -1)])),
        new((Complex.ImaginaryOne, []), (2, [new Displacement(default, 0, 3), new Displacement(Fat, 1, -2)])),
        new((1, [Wide with { Count = 4 }, new Displacement(Fat, 1, 0)]), (1, [new Displacement(default, 0, 1)])),
    ];

    private readonly Random random = new(1);

    [Theory]
    [InlineData(3, 2, 4, 12)]
    [InlineData(3, 2, 4, 3)]
    [InlineData(1, 5, 1, 12)]
    [InlineData(1, 1, 1, 3)]
    public void FieldsFollowTheirFormulas(int x, int y, int z, int components)
    {
        var links = NaiveLinks.Random(new Lattice(x, y, z, 2), random);
        var quark = Numbers(components * x * y * z);

        var results = Apply(links, 1, quark);

        Assert.All(Fields, (field, n) => AssertClose(Times(links.Of(field, 1), quark), results[n]));
    }

    [Fact]
    public void ManyColourVectorsGiveWhatEachDoesAlone()
    {
        var links = NaiveLinks.Random(new Lattice(2, 3, 2, 1), random);
        var vectors = Numbers(6 * 36);
        Memory<Complex>[] results = [.. Fields.Select(_ => Numbers(vectors.Length))];

        new SliceSmearing(links, null, 0).ApplyToColourVectors(Fields, vectors, results);

        var alone = vectors.Chunk(36).Select(vector => Apply(links, 0, vector)).ToArray();
        Assert.All(results, (result, n) => Assert.Equal(alone.SelectMany(fields => fields[n]), result.ToArray()));
    }

    [Fact]
    public void FieldsAreGaugeCovariant()
    {
        var links = NaiveLinks.Random(new Lattice(3, 3, 2, 1), random);
        Matrix<Complex>[] g = [.. Enumerable.Range(0, 18).Select(_ => NaiveLinks.Su3(random))];
        var (rotation, quark) = (g.Aggregate((a, b) => a.DiagonalStack(b)), Numbers(12 * 18));

        var transformed = Apply(links.Transformed((_, site) => g[site]), 0, Times(rotation, quark));

        Assert.All(Apply(links, 0, quark), (result, n) => AssertClose(Times(rotation, result), transformed[n]));
    }

    [Fact]
    public void WeightsAloneNeedNoLinks()
    {
        var (quark, result) = (Numbers(24), Numbers(24));

        new SliceSmearing(null, null, 0).Apply([new QuarkField((2, []), (1, []))], quark, [result]);

        AssertClose([.. quark.Select(value => 3 * value)], result);
    }

    [Fact]
    public void AProjectionIsOnTheEigenvectorsOfItsSlice()
    {
        var links = NaiveLinks.Random(new Lattice(3, 2, 2, 2), random);
        using var space = new NaiveEigenvectors(links, 5);
        var (quark, result) = (Numbers(12 * 12), Numbers(12 * 12));
        var hop = new Displacement(Fat, 0, 1);

        new SliceSmearing(links, space, 1).Apply([new QuarkField((1, [Wide, new Projection(), hop]))], quark, [result]);

        AssertClose(Times(links.Of(hop, 1) * space.Projector(1) * links.Of(Wide, 1), quark), result);
    }

    [Fact]
    public void AFieldsTextIsItsTermsInAnyOrder()
    {
        var reversed = new QuarkField([.. Fields[3].Terms.Reverse()]);

        Assert.Equal(Fields[3].ToString(), reversed.ToString());
        Assert.Equal("(1, 0) q |> gaussian (stout 0.3 2) 0.125 3", Fields[1].ToString());
        Assert.Distinct(Fields.Select(field => field.ToString()));
    }

    // Four rounds of smearing, two hops along z, three along x and two along y.
    [Fact]
    public void SharedStepsAreTakenOnce() => Assert.Equal(4 + 2 + 3 + 2, StepTree.Of(Fields).UnitSteps);

    [Fact]
    public void EachLiveVectorIsSmearedOnceOnEachSlice()
    {
        var links = NaiveLinks.Random(new Lattice(2, 2, 3, 4), random);
        using var source = new CountedVectors(Diluted(links.Lattice));
        using var smeared = new SmearedVectors(source, links, null, Fields[1..3], Fields[1..], new());

        for (var time = 0; time < 4; time++)
        {
            AssertSlice(VectorKind.W, Fields[1..3], time);
            AssertSlice(VectorKind.V, Fields[1..], Math.Min(time + 1, 3));
            AssertSlice(VectorKind.V, Fields[1..], time);
        }

        Assert.Equal(4 * (1 + source.Modes), source.Reads.Count);
        AssertSlice(VectorKind.W, Fields[..3], 0);

        void AssertSlice(VectorKind kind, QuarkField[] fields, int time) => Assert.All(fields, field =>
        {
            var (matrix, vectors) = (links.Of(field, time), smeared.Of(field));
            Parallel.For(0, 3 * source.Modes, k =>
            {
                var (mode, plane, values) = (k / 3, k % 3, new Complex[48]);
                vectors.Read(kind, mode, time, 4 * plane, values);
                var expected = Times(matrix, source.Inner.Slice(kind, mode, time).ToArray());
                AssertClose(expected[(48 * plane)..][..48], values);
            });
        });
    }

    [Fact]
    public void DilutionIsKeptInTimeAndSpinButNotInColour()
    {
        var links = NaiveLinks.Random(new Lattice(2, 2, 2, 4), random);
        using var smeared = new SmearedVectors(Diluted(links.Lattice), links, null, Fields, [], new());

        Assert.Equal(0b010 << 6, smeared.Of(Fields[0]).LiveComponents(2, 2));
        Assert.Equal(0b111 << 6, smeared.Of(Fields[1]).LiveComponents(2, 2));
        Assert.Equal(0, smeared.Of(Fields[1]).LiveComponents(2, 1));
    }

    [Fact]
    public void LinksOfAnotherLatticeAreRefused()
    {
        var links = NaiveLinks.Random(new Lattice(1, 1, 1, 4), random);

        var error = Assert.Throws<InputException>(() => new SmearedVectors(
            Diluted(new Lattice(2, 2, 2, 4)), links, null, Fields, Fields, new ContractionOptions()));

        Assert.Contains("is 1³×4, but that of diluted is 2³×4", error.Message, StringComparison.Ordinal);
    }

    private static void AssertClose(Complex[] expected, Complex[] actual) =>
        Assert.InRange(expected.Zip(actual, (a, b) => (a - b).Magnitude).Max(), 0, 1e-12);

    // A matrix in site and colour, on a quark with one spin or four.
    private static Complex[] Times(Matrix<Complex> matrix, Complex[] quark)
    {
        var spins = quark.Length / matrix.RowCount;
        var product = matrix * CreateMatrix.Dense(
            matrix.RowCount, spins, (row, spin) => quark[3 * (row / 3 * spins + spin) + row % 3]);
        return [.. quark.Select((_, k) => product[k / 3 / spins * 3 + k % 3, k / 3 % spins])];
    }

    private Complex[][] Apply(NaiveLinks links, int time, Complex[] quark)
    {
        Complex[][] results = [.. Fields.Select(_ => Numbers(quark.Length))];
        new SliceSmearing(links, null, time).Apply(Fields, quark, [.. results.Select(result => result.AsMemory())]);
        return results;
    }

    private Complex[] Numbers(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))];

    // W number n lives on slice n, in spin n and the second colour.
    private MemoryVectors Diluted(Lattice lattice)
    {
        var vectors = new MemoryVectors("diluted", lattice, 4);
        for (var mode = 0; mode < 4; mode++)
        {
            foreach (var (site, value) in Numbers(lattice.SliceSites).Index())
            {
                vectors.Slice(VectorKind.W, mode, mode)[12 * site + 3 * mode + 1] = value;
            }

            for (var time = 0; time < lattice.T; time++)
            {
                Numbers(12 * lattice.SliceSites).CopyTo(vectors.Slice(VectorKind.V, mode, time));
            }
        }

        return vectors;
    }

    private sealed class CountedVectors(MemoryVectors inner) : IVectorSource
    {
        public MemoryVectors Inner => inner;

        public ConcurrentBag<(VectorKind Kind, int Mode, int Time)> Reads { get; } = [];

        public string Name => inner.Name;

        public Lattice Lattice => inner.Lattice;

        public int Modes => inner.Modes;

        public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
        {
            Reads.Add((kind, mode, time));
            inner.Read(kind, mode, time, firstSite, destination);
        }

        public int LiveComponents(int mode, int time) => ((IVectorSource)inner).LiveComponents(mode, time);

        public void Dispose() => inner.Dispose();
    }
}
