using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>
/// Writes an HDF5 file of any size in little memory. PureHDF lays it out with room for each contiguous dataset;
/// the values then go straight to their places, in any order and from any thread.
/// </summary>
internal sealed class Hdf5Writer(string path, H5File root) : IDisposable
{
    // With these member names h5py sees complex numbers.
    private static readonly H5WriteOptions Options = new(
        PreferCompactDatasetLayout: false, FieldNameMapper: field => field.Name == nameof(Pair<>.Real) ? "r" : "i");

    private readonly OutputFile output = OutputFile.Create(path);
    private readonly List<Action<H5NativeWriter>> locators = [];
    private readonly Dictionary<string, long> offsets = [];

    /// <summary>Runs PureHDF, which writes through reflection, so that a full disk is reported as what it is.</summary>
    public static void Run(Action write)
    {
        try
        {
            write();
        }
        catch (TargetInvocationException error)
        {
            ExceptionDispatchInfo.Throw(error.GetBaseException());
        }
    }

    /// <summary>Makes room for a dataset, in the root or in a group. Call it before <see cref="Begin"/>.</summary>
    public H5Dataset Reserve<T>(string name, params int[] shape)
        where T : unmanaged
    {
        var dataset = new H5Dataset<T[]>([.. shape.Select(extent => (ulong)extent)]);
        var (group, leaf) = name.Split('/') is [var parent, var child] ? (Group(parent), child) : (root, name);
        group[leaf] = dataset;
        locators.Add(writer =>
        {
            var first = new HyperslabSelection(shape.Length, new ulong[shape.Length], [.. shape.Select(_ => 1UL)]);
            writer.Write(dataset, new T[1], fileSelection: first);
            offsets[name] = output.Stream.Position - Unsafe.SizeOf<T>();
        });
        return dataset;
    }

    public H5Dataset Reserve(string name, ComplexEncoding encoding, params int[] shape) =>
        encoding.IsSingle ? Reserve<Pair<float>>(name, shape) : Reserve<Pair<double>>(name, shape);

    /// <summary>Writes the structure. Every reserved dataset holds zeros until it is written.</summary>
    public void Begin() => output.Write(stream => Run(() =>
    {
        using (var writer = root.BeginWrite(stream, Options))
        {
            locators.ForEach(locate => locate(writer));
        }

        stream.Flush();
    }));

    /// <summary>Writes values from the <paramref name="first"/> one, counted in units of their own size.</summary>
    public void Write<T>(string name, long first, ReadOnlySpan<T> values)
        where T : unmanaged =>
        output.WriteAt(offsets[name] + first * Unsafe.SizeOf<T>(), MemoryMarshal.AsBytes(values));

    public void Write(string name, long first, ReadOnlySpan<Complex> values, ComplexEncoding encoding)
    {
        using var bytes = new Rented<byte>(values.Length * encoding.Size);
        encoding.Encode(values, bytes.Span);
        Write<byte>(name, first * encoding.Size, bytes.Span);
    }

    public void Commit() => output.Commit();

    public void Dispose() => output.Dispose();

    private H5Group Group(string name) =>
        (H5Group)(root.TryGetValue(name, out var group) ? group : root[name] = new H5Group());
}

/// <summary>A complex number in a form that PureHDF can describe.</summary>
internal readonly struct Pair<T>(T real, T imaginary)
    where T : unmanaged
{
    public readonly T Real = real;
    public readonly T Imaginary = imaginary;
}
