using System.Text;

namespace ContractionCompiler.Core.Tests;

public sealed class CsvTableTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a,x\n1,1.203", 1.203)]
    [InlineData("a\tx\n1\t1.203", 1.203)]
    [InlineData("a;x\n0.5;1.203", 1.203)]
    [InlineData("a;x\n0,5;1,203", 1.203)]
    [InlineData("a;x\n0,5;1.203", 1203)]
    [InlineData("a,x\n0.5,\"1,203\"", 1203)]
    [InlineData("a;x\n1;0,203", 0.203)]
    [InlineData("a;x\n1;1.203,5", 1203.5)]
    [InlineData("a;x\n1;1.203.000", 1203000)]
    [InlineData("a;x\n1;1\u202F203,5", 1203.5)]
    [InlineData("a;x\n1;1'203.5", 1203.5)]
    [InlineData("a,x\n1,−1.5D−03", -0.0015)]
    [InlineData("a,x\n1,+.5", 0.5)]
    [InlineData("# a x\n  1   2.5  \n", 2.5)]
    [InlineData("sep=;\n\"A title; \"with\" a quote\na;x\n1;2", 2)]
    [InlineData("a,x\n\"two\nlines\",2", 2)]
    public void ReadsNumbersHoweverTheyAreSpelt(string text, double expected) =>
        Assert.Equal(expected, Read(text).Rows.Single().Number("x"));

    [Theory]
    [InlineData("a;x\n1;1.203", "(2): '1.203' in column 'x' is ambiguous")]
    [InlineData("a;x\n1;1,203", "(2): '1,203' in column 'x' is ambiguous")]
    [InlineData("a,x\n\"1,5\",1.203", "is ambiguous")]
    [InlineData("a;x\n1;1,20,3", "is not a finite number")]
    [InlineData("a;x\n1;12 5", "is not a finite number")]
    [InlineData("a,x\n\n1,nan", "(3): 'nan' in column 'x' is not a finite number")]
    [InlineData("a,x\n1,1e999", "is not a finite number")]
    [InlineData("a,x\n1,875(7)", "is not a finite number")]
    [InlineData("a,x\n\"b\nc\",1\n1,", "(4): Column 'x' is empty")]
    [InlineData("a,x\n1,2,5", "(2): The row has 3 cells, but there are 2 columns")]
    [InlineData("a x y\n1 2", "(2): The row has 2 cells, but there are 3 columns")]
    [InlineData("a,x\n1,\"2", "(2): A quote is opened and never closed")]
    [InlineData("a,x,X\n1,2,3", "(1): More than one column is named 'x'")]
    [InlineData("title\na,y\n1,2", "(2): There is no column 'x'")]
    [InlineData("1,2\n3,4", "No line names the columns")]
    [InlineData("a,x\n,\n", "There are no rows")]
    [InlineData(" \n", "The file is empty")]
    public void RefusesByFileLineAndColumn(string text, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(text).Rows.Sum(row => row.Number("x")));

        Assert.StartsWith(scratch["a.csv"], error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void OptionalCellsMayBeEmptyOrAbsent()
    {
        var rows = Read("a,x,y\n1,2,3.0\n1,2,\n1,2").Rows;

        Assert.Equal([3, null, null], rows.Select(row => row.OptionalNumber("y")));
        Assert.Equal(3, rows[0].WholeNumber("y"));
        Assert.Null(rows[0].OptionalNumber("z"));
    }

    [Fact]
    public void TablesMayBeJoinedEndToEnd() =>
        Assert.Equal([2, 4], Read("a,x\n1,2\n\uFEFFa,x\n3,4\n").Rows.Select(row => row.Number("x")));

    [Fact]
    public void FindsTheHeaderWithNoNamesToGoBy()
    {
        var table = CsvTable.Read(scratch.Write("a.csv", "Form factor, from tau decay\n\ns GeV;F\n0,1;1,4\n"));

        Assert.Equal(["s GeV", "F"], table.Columns);
    }

    [Fact]
    public void DoesNotGuessTheLettersOfACodePage()
    {
        File.WriteAllBytes(scratch["a.csv"], Encoding.Latin1.GetBytes("Lüscher\na,x\nð,2"));
        var row = CsvTable.Read(scratch["a.csv"], "a", "x").Rows.Single();

        Assert.Equal(2, row.Number("x"));
        Assert.Contains("Save the file as UTF-8", Assert.Throws<InputException>(() => row.Text("a")).Message);
    }

    private CsvTable Read(string text) => CsvTable.Read(scratch.Write("a.csv", text), "a", "x");
}
