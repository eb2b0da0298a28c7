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
                WriteMessage(stream, source, kind, mode, new ComplexEncoding(isSingle, IsBigEndian: true));
            }
        }

        return scratch[$"my_v_v{suffix}"];
    }

    private static void WriteMessage(
        Stream stream, IVectorSource source, VectorKind kind, int mode, ComplexEncoding encoding)
    {
        var (x, y, z, t) = source.Lattice;
        var values = new Complex[source.Lattice.Sites * 12];
        for (var time = 0; time < t; time++)
        {
            source.Read(kind, mode, time, 0, values.AsSpan(time * values.Length / t, values.Length / t));
        }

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
        var checksum = ScidacChecksum.Of(0, bytes, 12 * encoding.Size);
        LimeWriter.Write(stream, ScidacChecksum.RecordType, checksum.ToXml(), LimeFlags.Closes);
    }
}
