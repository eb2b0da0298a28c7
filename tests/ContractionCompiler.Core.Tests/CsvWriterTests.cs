namespace ContractionCompiler.Core.Tests;

public sealed class CsvWriterTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void NumbersReadBackExactly()
    {
        var random = new Random(1);
        var numbers = Enumerable.Range(0, 2000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64()))
            .Where(double.IsFinite).Concat([1.234, -0.0, 1e21, double.Epsilon]).ToList();

        CsvWriter.Write(scratch["a.csv"], ["k", "x"], csv => numbers.ForEach(x => csv.Row(7, x)));

        Assert.Equal(numbers, CsvTable.Read(scratch["a.csv"], "x").Rows.Select(row => row.Number("x")));
    }

    [Theory]
    [InlineData("pi+", "pi+")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("'@x", "''@x")]
    [InlineData("#1", "\"#1\"")]
    [InlineData(" π", "\" π\"")]
    [InlineData("a,\"b\"\nc", "\"a,\"\"b\"\"\nc\"")]
    public void TextStaysText(string text, string written)
    {
        CsvWriter.Write(scratch["a.csv"], ["name", "x", "y"], csv => csv.Row(text, (double?)null, double.NaN));

        Assert.Equal($"name,x,y\n{written},,\n", File.ReadAllText(scratch["a.csv"]));
        Assert.Equal(text, CsvTable.Read(scratch["a.csv"], "name", "x").Rows.Single().Text("name"));
    }
}
