using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;
using PureHDF;

namespace ContractionCompiler.Files.Tests;

/// <summary>Synthetic eigenvectors and a γ5-Hermitian τ, written out as the other programs' sources describe.</summary>
internal sealed class DistilledSamples : IEigenvectors
{
    public const int T = 4;
    public const int N = 6;

    private const int Size = T * 4 * N;

    private readonly Complex[][] vectors;
    private readonly Complex[,] tau = new Complex[Size, Size];

    public DistilledSamples(Lattice? lattice = null, int seed = 1)
    {
        var random = new Random(seed);
        Lattice = lattice ?? new Lattice(2, 3, 4, T);
        vectors = new Complex[T * N][];
        for (var k = 0; k < vectors.Length; k++)
        {
            var vector = Numbers(random, 3 * Lattice.SliceSites);
            foreach (var earlier in vectors[(k - k % N)..k])
            {
                var overlap = EigenvectorSignature.Dot(earlier, vector);
                vector = [.. vector.Zip(earlier, (own, other) => own - overlap * other)];
            }

            var norm = Math.Sqrt(EigenvectorSignature.Dot(vector, vector).Real);
            vectors[k] = [.. vector.Select(entry => entry / norm)];
        }

        var h = Numbers(random, Size * Size);
        foreach (var (i, j) in Indices(Size, Size).Select(index => (index[0], index[1])))
        {
            tau[i, j] = (i / N % 4 < 2 ? 1 : -1) * (h[i * Size + j] + Complex.Conjugate(h[j * Size + i]));
        }
    }

    public string Name => "samples";

    public Lattice Lattice { get; }

    public int Count => N;

    /// <summary>Every index of an array, in C's order.</summary>
    public static IEnumerable<int[]> Indices(params int[] shape) => shape.Aggregate(
        (IEnumerable<int[]>)[[]],
        (heads, extent) => heads.SelectMany(head => Enumerable.Range(0, extent).Select(k => (int[])[.. head, k])));

    public static void AssertRefused(Func<object> read, params string[] phrases)
    {
        var message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }

    public static Complex[] Phases(int length, int seed) =>
        [.. Numbers(new Random(seed), length).Select(number => number / number.Magnitude)];

    public static byte[] Bytes(IEnumerable<Complex> values, ComplexEncoding encoding = default)
    {
        Complex[] all = [.. values];
        var bytes = new byte[all.Length * encoding.Size];
        encoding.Encode(all, bytes);
        return bytes;
    }

    public static string WriteNpy(
        string path, int[] shape, IEnumerable<Complex> values, ComplexEncoding encoding = default)
    {
        var type = $"{(encoding.IsBigEndian ? '>' : '<')}c{encoding.Size}";
        var header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({string.Join(", ", shape)}), }}";
        var text = Encoding.Latin1.GetBytes($"\u0093NUMPY\u0001\0v\0{header,-117}\n");
        File.WriteAllBytes(path, [.. text, .. Bytes(values, encoding)]);
        return path;
    }

    public static void WriteHdf5(string path, H5File root) =>
        root.Write(path, new H5WriteOptions(FieldNameMapper: field => field.Name == "Real" ? "re" : "im"));

    public static H5Dataset Dataset(IEnumerable<Complex> values, params int[] shape) => new(
        MemoryMarshal.Cast<Complex, Pair<double>>(values.ToArray().AsSpan()).ToArray(),
        fileDims: [.. shape.Select(extent => (ulong)extent)]);

    public Complex V(int t, int n, int x, int y, int z, int colour) =>
        vectors[t * N + n][3 * (x + Lattice.X * (y + Lattice.Y * z)) + colour];

    public Complex Tau(int t, int sinkSpin, int n, int u, int sourceSpin, int m) =>
        tau[(t * 4 + sinkSpin) * N + n, (u * 4 + sourceSpin) * N + m];

    /// <summary>In EasyDistillation's order, for some source slices.</summary>
    public IEnumerable<Complex> EasyPerambulators(params int[] slices) => slices.SelectMany(
        u => Indices(T, 4, 4, N, N).Select(i => Tau((u + i[0]) % T, i[1], i[3], u, i[2], i[4])));

    /// <summary>Asserts that each mode that a propagator holds is τ ρ, with the noise on all N vectors.</summary>
    public void AssertSolves(IDistilledQuark quark, double tolerance = 1e-12)
    {
        var (sources, count) = (quark.Sources, quark.Sources.VectorClass.Count);
        var (found, rho) = (new Complex[sources.BlockLength], new Complex[sources.Rows]);
        foreach (var timeClass in Enumerable.Range(0, sources.TimeClasses).Where(quark.Holds))
        {
            using var block = quark.Take(timeClass, withSolutions: false);
            foreach (var (t, mode) in Indices(T, sources.ModesOfAClass).Select(index => (index[0], index[1])))
            {
                block.ReadPerambulator(t, found);
                var expected = new Complex[rho.Length];
                foreach (var u in sources.SlicesOf(timeClass))
                {
                    sources.Read(u, mode, rho);
                    expected = [.. expected.Select((sum, i) => rho.Index().Aggregate(sum, (so, j) =>
                        so + Tau(t, i / count, i % count, u, j.Index / count, j.Index % count) * j.Item))];
                }

                var errors = expected.Select((value, row) => value - found[row * sources.ModesOfAClass + mode]);
                Assert.InRange(errors.Max(error => error.Magnitude), 0, tolerance);
            }
        }
    }

    public void AssertEqual(IEigenvectors read, double tolerance = 0)
    {
        Assert.Equal(Lattice, read.Lattice);
        var vector = new Complex[3 * Lattice.SliceSites];
        foreach (var index in Indices(T, read.Count))
        {
            read.Read(index[0], index[1], vector);
            var errors = vector.Zip(vectors[index[0] * N + index[1]], (a, b) => (a - b).Magnitude);
            Assert.InRange(errors.Max(), 0, tolerance);
        }
    }

    public void Read(int time, int vector, Span<Complex> destination) => vectors[time * N + vector].CopyTo(destination);

    public void Dispose()
    {
    }

    private static Complex[] Numbers(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))];
}
