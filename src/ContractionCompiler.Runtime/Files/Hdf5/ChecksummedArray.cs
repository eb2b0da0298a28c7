using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>
/// A complex dataset, and a table that has its leading axes and a CRC-32 of each run of numbers under them. The data
/// are verified as they stream, with no pass of their own.
/// </summary>
/// <param name="data">The numbers.</param>
/// <param name="checksums">The table.</param>
/// <param name="describeDamage">Says which run is damaged, given its place in the table.</param>
internal sealed class ChecksummedArray(Hdf5ComplexArray data, Hdf5Dataset checksums, Func<int[], string> describeDamage)
{
    private readonly int runLength = (int)(data.Dataset.Length / checksums.Length);

    public ComplexEncoding Encoding => data.Encoding;

    /// <summary>Opens the dataset <paramref name="name"/>, whose table has the same name in the group crc32.</summary>
    public static ChecksummedArray Open(Hdf5File file, string name, int[] shape, int leadingAxes)
    {
        var data = new Hdf5ComplexArray(file.Dataset(name));
        if (!data.Dataset.Shape.SequenceEqual(shape) || data.Encoding.IsBigEndian)
        {
            throw data.Dataset.Error($"should be little-endian, with the shape {Hdf5Dataset.Describe(shape)}.");
        }

        var table = file.Dataset(TableName(name)).Expect<uint>([.. shape[..leadingAxes].Cast<int?>()]);
        return new(data, table, place => $"the part at {Hdf5Dataset.Describe(place)} does not match its checksum.");
    }

    public static string TableName(string name) => $"crc32/{name}";

    public static uint[] Checksums(ReadOnlySpan<byte> bytes, int runs)
    {
        var (found, size) = (new uint[runs], bytes.Length / runs);
        for (var run = 0; run < runs; run++)
        {
            found[run] = Crc32.HashToUInt32(bytes.Slice(run * size, size));
        }

        return found;
    }

    /// <summary>Fills <paramref name="values"/> with consecutive numbers, verifying each run that they touch.</summary>
    public void Read(long first, Span<Complex> values)
    {
        var (firstRun, skipped) = Math.DivRem(first, runLength);
        var length = (int)((skipped + values.Length + runLength - 1) / runLength * runLength);
        if (length == values.Length)
        {
            ReadRuns(firstRun, values);
            return;
        }

        using var runs = new Rented<Complex>(length);
        ReadRuns(firstRun, runs.Span);
        runs.Span.Slice((int)skipped, values.Length).CopyTo(values);
    }

    /// <summary>Reads everything, and so verifies it.</summary>
    public void Verify()
    {
        var values = new Complex[runLength];
        for (var run = 0L; run < checksums.Length; run++)
        {
            ReadRuns(run, values);
        }
    }

    private void ReadRuns(long firstRun, Span<Complex> values)
    {
        var expected = new uint[values.Length / runLength];
        checksums.Read(firstRun, MemoryMarshal.AsBytes(expected.AsSpan()));
        data.Read(firstRun * runLength, values, bytes =>
        {
            var intact = Checksums(bytes, expected.Length).CommonPrefixLength(expected);
            if (intact < expected.Length)
            {
                throw data.Dataset.Error($"is damaged: {describeDamage(checksums.PlaceOf(firstRun + intact))}");
            }
        });
    }
}
