using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;
using PureHDF;
using PureHDF.Filters;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Writes one meson field as Hadrons does, but with a Fletcher-32 chunk for each time slice.</summary>
internal sealed class MesonFieldFileWriter : IDisposable
{
    private readonly FileStream stream;
    private readonly ComplexEncoding encoding;
    private readonly ulong[] shape;
    private readonly OneChunk pending = new();
    private readonly H5Dataset dataset;
    private readonly H5NativeWriter writer;

    public MesonFieldFileWriter(
        string path, MesonField field, IVectorSource w, IVectorSource v, ComplexEncoding encoding)
    {
        (Lattice, this.encoding, shape) = (w.Lattice, encoding, [(ulong)w.Lattice.T, (ulong)w.Modes, (ulong)v.Modes]);
        uint[] chunk = [1, (uint)w.Modes, (uint)v.Modes];
        var creation = new H5DatasetCreation(pending, [Fletcher32Filter.Id]);
        dataset = encoding.IsSingle
            ? new H5Dataset<Pair<float>[]>(shape, chunk, creation)
            : new H5Dataset<Pair<double>[]>(shape, chunk, creation);
        var options = new H5WriteOptions(
            DefaultStringLength: MesonFieldLayout.NameOf(field.Gamma).Length,
            FieldNameMapper: member => member.Name == nameof(Pair<>.Real) ? "re" : "im");

        // With no buffer, closing the file cannot fail on a full disk.
        stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        writer = stream.HandTo(_ => Outline(field, w.LowModes, w.Hits).BeginWrite(stream, options));
    }

    public Lattice Lattice { get; }

    public void Write(int time, Complex[] values)
    {
        if (encoding.IsSingle)
        {
            Write<float>(time, values);
        }
        else
        {
            Write<double>(time, values);
        }
    }

    public void Finish()
    {
        writer.Dispose();
        stream.Dispose();
    }

    public void Dispose() => stream.Dispose();

    private void Write<T>(int time, Complex[] values)
        where T : unmanaged
    {
        var stored = new Pair<T>[values.Length];
        encoding.Encode(values, MemoryMarshal.AsBytes(stored.AsSpan()));
        var slice = new HyperslabSelection(3, [(ulong)time, 0, 0], [1, shape[1], shape[2]]);
        writer.Write((H5Dataset<Pair<T>[]>)dataset, stored, fileSelection: slice);
        pending.Flush();
    }

    private H5File Outline(MesonField field, int? lowModes, int? hits)
    {
        var (x, y, z) = -field.Momentum;
        var group = new H5Group { [MesonFieldLayout.Matrix] = dataset };
        group.Attributes["gamma"] = new[] { MesonFieldLayout.NameOf(field.Gamma) };
        group.Attributes["momentum"] = new float[] { x, y, z };

        var root = new H5File { [MesonFieldLayout.NameOf(field)] = group };
        root.Attributes["_Grid_dataset_threshold"] = new[] { 6u };
        root.Attributes[MesonFieldLayout.VersionAttribute] = MesonFieldLayout.Format.Version;
        root.Attributes[MesonFieldLayout.LatticeAttribute] = new[] { Lattice.X, Lattice.Y, Lattice.Z, Lattice.T };
        if (lowModes is not null)
        {
            root.Attributes[MesonFieldLayout.LowModesAttribute] = lowModes.Value;
        }

        if (hits is not null)
        {
            root.Attributes[MesonFieldLayout.HitsAttribute] = hits.Value;
        }

        return root;
    }

    /// <summary>Holds only the chunk that is being filled, where PureHDF's own cache would hold them all.</summary>
    private sealed class OneChunk : IWritingChunkCache
    {
        private Action? write;

        public Memory<byte> GetChunk(
            ulong chunkIndex, Func<Memory<byte>> chunkAllocator, Action<ulong, Memory<byte>> chunkWriter)
        {
            var chunk = chunkAllocator();
            write = () => chunkWriter(chunkIndex, chunk);
            return chunk;
        }

        public void Flush(Action<ulong, Memory<byte>> chunkWriter) => Flush();

        public void Flush() => Interlocked.Exchange(ref write, null)?.Invoke();
    }
}
