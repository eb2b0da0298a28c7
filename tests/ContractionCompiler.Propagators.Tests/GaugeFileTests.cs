using System.Text;
using System.Text.RegularExpressions;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Propagators.Tests;

public sealed class GaugeFileTests : IDisposable
{
    private static readonly GaugeField Field = Synthetic.Gauge(new Lattice(2, 3, 1, 2));

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("lat.sample.l4444", "MILC", 0.594850158947)]
    [InlineData("lat.sample.l4444.ildg", "ILDG", 0.594850158947)]
    [InlineData("lat.sample.l4444.scidac", "SciDAC", 0.594850158947)]
    [InlineData("lat.sample.l4448", "MILC", 0.569055724369)]
    [InlineData("lat.sample.l4448.foreign", "ILDG", 0.569055724369)]
    [InlineData("t_nersc.cfg", "NERSC", 0.038242289324)]
    [InlineData("weak_field.lime", "ILDG", 0.994804132267)]
    [InlineData("cfgB.2row.nersc", "NERSC", 0.46632696094175707)]
    [InlineData("cfgB.ildg", "ILDG", 0.46632696094175707)]
    public void OtherProgramsFilesGiveTheirPlaquettes(string name, string format, double plaquette)
    {
        var path = TestFiles.Outside($"gauge/{name}");

        Assert.Equal(plaquette, GaugeFile.Read(path).Plaquette(), 1e-12);
        Assert.Contains(("format", $"{format} gauge field"), GaugeFile.Describe(path));
    }

    [Fact]
    public void AnOpenQcdFieldIsPutInOurOrder()
    {
        var field = Synthetic.Gauge(new Lattice(4, 2, 6, 8));
        var bytes = GaugeBytes.OpenQcd(field);

        Assert.Equal(field.Checksum(), Read(bytes).Checksum());
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(bytes[..^8])).Message);

        Enumerable.Range(7 * 48, 48).ToList().ForEach(site => field[site, 3] = default);
        var open = GaugeBytes.OpenQcd(field);
        Assert.Contains("open boundaries", Assert.Throws<InputException>(() => Read(open)).Message);
    }

    [SkippableFact]
    public void TheChecksumIsGrids() =>
        Assert.Equal("f01d8242 6002dc44", GaugeFile.Read(TestFiles.Outside("gauge/cfgB.ildg")).Checksum());

    [SkippableFact]
    public void QuarkFieldsAreNotTakenForGaugeFields() =>
        Assert.False(GaugeFile.Recognises(TestFiles.Outside("hadrons/setA_v.100.bin")));

    [Theory]
    [InlineData(3, "IEEE64BIG", true)]
    [InlineData(2, "IEEE64LITTLE", false)]
    [InlineData(2, "IEEE32BIG", true)]
    [InlineData(3, "IEEE32", false)]
    [InlineData(2, "IEEE32", true)]
    [InlineData(3, "ieee64", false)]
    public void EveryFormOfNerscIsRead(int rows, string floatingPoint, bool isBigEndian)
    {
        var bytes = GaugeBytes.Nersc(
            Field, rows, floatingPoint, isBigEndian, header => header.ReplaceLineEndings("\r\n"));

        Assert.Equal(Field.Plaquette(), Read(bytes).Plaquette(), 1e-7);
    }

    [Theory]
    [InlineData("PLAQUETTE = .*", "PLAQUETTE = 0.12345", "but its header says 0.12345")]
    [InlineData("LINK_TRACE = .*", "LINK_TRACE = many", "'many', is not a number")]
    [InlineData("CHECKSUM = .*", "CHECKSUM = 1", "but should be 1.")]
    [InlineData("DIMENSION_2 = .*", "DIMENSION_2 = -3", "four positive extents")]
    [InlineData("DIMENSION_4 = .*", "DIMENSION_4 = 40000000", "cut short or damaged")]
    [InlineData("(DIMENSION_. =).*", "$1 2000000000", "the limit is 250000000 sites")]
    [InlineData("4D_SU3", "4D_SU2", "Its DATATYPE is '4D_SU2")]
    [InlineData("IEEE64BIG", "VAX", "Its FLOATING_POINT is 'VAX'")]
    [InlineData("END_HEADER", "", "no END_HEADER line")]
    [InlineData("BEGIN", "OPEN", "not a gauge field")]
    public void ABadHeaderIsRefusedBeforeMuchIsAllocated(string pattern, string replacement, string cause)
    {
        var bytes = GaugeBytes.Nersc(
            Field, 3, "IEEE64BIG", true, header => Regex.Replace(header, pattern, replacement));
        var allocated = GC.GetAllocatedBytesForCurrentThread();

        var error = Assert.Throws<InputException>(() => Read(bytes));

        Assert.StartsWith(folder["field"], error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 1 << 20);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(1.01)]
    public void ALinkThatIsNotUnitaryIsLocated(double factor)
    {
        var field = Field.Copy();
        field[7, 2] = factor * field[7, 2];
        var bytes = GaugeBytes.Milc(field, isBigEndian: true);

        var error = Assert.Throws<InputException>(() => Read(bytes));

        Assert.Contains("the z link at (1, 0, 0, 1) is not unitary", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ILDG")]
    [InlineData("SciDAC")]
    [InlineData("NERSC")]
    [InlineData("MILC")]
    public void DamageGivesTheRightFieldOrARefusal(string format)
    {
        const int Trials = 600;
        var (bytes, random) = (Sample(format), new Random(1));
        var intact = Read(bytes);
        Assert.Equal(Field.Plaquette(), intact.Plaquette(), 1e-7);
        Assert.Contains(("format", $"{format} gauge field"), GaugeFile.Describe(folder["field"]));

        var refused = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            try
            {
                var field = Read(Damage(bytes, random));
                Assert.Equal((intact.Lattice, intact.Checksum()), (field.Lattice, field.Checksum()));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, Trials / 2, Trials);
    }

    // A cut, a changed byte anywhere, or one near the start, where the headers are.
    private static byte[] Damage(byte[] bytes, Random random)
    {
        var kind = random.Next(3);
        var damaged = kind == 0 ? bytes[..random.Next(bytes.Length)] : [.. bytes];
        if (kind > 0)
        {
            damaged[random.Next(kind == 1 ? bytes.Length : bytes.Length / 6)] ^= (byte)random.Next(1, 256);
        }

        return damaged;
    }

    private byte[] Sample(string format)
    {
        GaugeFile.WriteIldg(folder["sample"], Field);
        var ildg = File.ReadAllBytes(folder["sample"]);
        return format switch
        {
            "ILDG" => ildg,
            "SciDAC" => Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(ildg)
                .Replace("ildg-format", "some-record", StringComparison.Ordinal)
                .Replace("ildg-binary-data\0\0", "scidac-binary-data", StringComparison.Ordinal)),
            "NERSC" => GaugeBytes.Nersc(Field, 2, "IEEE32BIG", isBigEndian: true),
            _ => GaugeBytes.Milc(Field, isBigEndian: false),
        };
    }

    private GaugeField Read(byte[] bytes)
    {
        File.WriteAllBytes(folder["field"], bytes);
        return GaugeFile.Read(folder["field"]);
    }
}
