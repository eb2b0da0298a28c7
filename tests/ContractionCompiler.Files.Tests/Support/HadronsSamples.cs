using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

/// <summary>Writes vectors in the forms that Hadrons does.</summary>
internal static class HadronsSamples
{
    /// <summary>Writes the V and the W, and returns the path of the V.</summary>
    public static string Write(
        ScratchFolder scratch, IVectorSource source, bool isSingle = false, bool isFolder = false)
    {
        var suffix = isFolder ? ".7" : ".7.bin";
        foreach (var (kind, name) in new[] { (VectorKind.V, $"my_v_v{suffix}"), (VectorKind.W, $"my_v_w{suffix}") })
        {
            for (var mode = 0; mode < source.Modes; mode++)
            {
                var path = isFolder
                    ? Path.Combine(Directory.CreateDirectory(scratch[name]).FullName, $"elem{mode}.bin")
                    : scratch[name];
                using var stream = new FileStream(path, FileMode.Append);
                var encoding = new ComplexEncoding(isSingle, IsBigEndian: true);
                WriteMessage(stream, source.Lattice, Values(source, kind, mode), mode, encoding);
            }
        }

        return scratch[$"my_v_v{suffix}"];
    }

    public static void WriteMessage(
        Stream stream, Lattice lattice, Complex[] values, int mode, ComplexEncoding encoding)
    {
        var (x, y, z, t) = lattice;
        var bytes = new byte[values.Length * encoding.Size];
        encoding.Encode(values, bytes);
        LimeWriter.Write(stream, "grid-format", $"""
            <FieldMetaData>
              <dimension><elem>{x}</elem><elem>{y}</elem><elem>{z}</elem><elem>{t}</elem></dimension>
              <boundary><elem>PERIODIC</elem></boundary>
              <floating_point>IEEE{4 * encoding.Size}BIG</floating_point>
            </FieldMetaData>{'\0'}
            """, LimeFlags.Opens);
        LimeWriter.Write(stream, "scidac-record-xml", $"<Record><index>{mode}</index></Record>");
        LimeWriter.Write(stream, "ildg-binary-data", bytes);
        var checksum = ScidacChecksum.Of(0, bytes, bytes.Length / (int)lattice.Sites);
        LimeWriter.Write(stream, ScidacChecksum.RecordType, checksum.ToXml(), LimeFlags.Closes);
    }

    private static Complex[] Values(IVectorSource source, VectorKind kind, int mode)
    {
        var (values, length) = (new Complex[source.Lattice.Sites * 12], source.Lattice.SliceSites * 12);
        for (var time = 0; time < source.Lattice.T; time++)
        {
            source.Read(kind, mode, time, 0, values.AsSpan(time * length, length));
        }

        return values;
    }
}
