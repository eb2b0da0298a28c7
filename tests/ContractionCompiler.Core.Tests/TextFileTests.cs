using System.Text;

namespace ContractionCompiler.Core.Tests;

public sealed class TextFileTests : IDisposable
{
    private const string Text = "let π = 1 // Lüscher 𝛾\nlet x = 2\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void ReadsUnicodeWithOrWithoutItsMark(string name)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal(Text, Read(encoding.GetBytes(Text)));
        Assert.Equal(Text, Read([.. encoding.Preamble, .. encoding.GetBytes(Text)]));
    }

    [Fact]
    public void ReadsWhatIsNotUnicodeAsWindows1252() => Assert.Equal("Lü–", Read([0x4C, 0xFC, 0x96]));

    [Fact]
    public void OneStrayByteLeavesTheRestAsUtf8() => Assert.Equal("π ü ρ", Read([.. "π "u8, 0xFC, .. " ρ"u8]));

    [Fact]
    public void EveryLineEndsInALineFeed() => Assert.Equal("a\nb\nc\nd\n", Read([.. "a\r\nb\rc\r\r\nd\n\u001A"u8]));

    [Theory]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x41, 0x00, 0x42 }, "cut or damaged")]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF, 0xFC }, "cut or damaged")]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 0, 0, 0, 0 }, "save the table as CSV")]
    [InlineData(new byte[] { 0x1F, 0x8B, 8, 0, 0, 0, 0, 0 }, "gzip")]
    public void RefusesWhatIsNotText(byte[] bytes, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(bytes)).Message);

    [Fact]
    public void RefusesWhatCannotBeRead()
    {
        var large = scratch.Write("large", new string('x', 11));

        Assert.Contains("larger than 10 bytes", Assert.Throws<InputException>(() => TextFile.Read(large, 10)).Message);
        Assert.Contains("no such file", Assert.Throws<InputException>(() => TextFile.Read(scratch["a/b"])).Message);
        Assert.Contains("is a folder", Assert.Throws<InputException>(() => TextFile.Read(scratch.Root)).Message);
    }

    private string Read(byte[] bytes)
    {
        File.WriteAllBytes(scratch["a"], bytes);
        return TextFile.Read(scratch["a"]);
    }
}
