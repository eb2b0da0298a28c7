using System.Globalization;
using System.Text;

namespace ContractionCompiler.Core.Tests;

/// <summary>Saves one table in many seeded ways, and damages it in many more.</summary>
public sealed class CsvVariationTests : IDisposable
{
    private static readonly string[] Columns = ["name", "level", "ecm_err"];

    private static readonly (string, int, double)[] Levels =
        [("set1", 0, 876.25), ("ππ", -2, 1.203), ("A1+", 7, -3e-9)];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryWayOfSavingGivesTheSameTable()
    {
        for (var seed = 0; seed < 1000; seed++)
        {
            File.WriteAllBytes(scratch["a.csv"], new Saver(new Random(seed)).Save());
            Assert.True(Levels.SequenceEqual(Read()), $"Seed {seed}:\n{TextFile.Read(scratch["a.csv"])}");
        }
    }

    [Fact]
    public void DamageIsReadOrRefusedButNeverACrash()
    {
        var refusals = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var bytes = new Saver(random).Save();
            bytes[random.Next(bytes.Length)] = "\",;\n\0.-# 9"u8[random.Next(10)];
            File.WriteAllBytes(scratch["a.csv"], bytes[..^random.Next(4)]);
            if (Record.Exception(Read) is { } error)
            {
                Assert.StartsWith(scratch["a.csv"], Assert.IsType<InputException>(error).Message);
                refusals++;
            }
        }

        Assert.InRange(refusals, 100, 999);
    }

    private List<(string, int, double)> Read() =>
    [
        .. CsvTable.Read(scratch["a.csv"], Columns).Rows
            .Select(row => (row.Text("name"), row.WholeNumber("level"), row.Number("ecm_err"))),
    ];

    private sealed class Saver(Random random)
    {
        private readonly string separator = random.GetItems([",", ";", "\t", "|", "   "], 1)[0];
        private readonly string decimalMark = random.GetItems([".", ","], 1)[0];
        private readonly int[] order = [.. Enumerable.Range(0, 4).OrderBy(_ => random.Next())];

        public byte[] Save()
        {
            List<string> lines =
            [
                .. Any<string[]>([], ["Table II, levels; 2014"], ["# a comment", ""], [$"sep={separator}"]),
                Line([.. Columns.Select(Respell), "remark"]),
            ];
            foreach (var (name, level, error) in Levels)
            {
                lines.AddRange(Any<string[]>([], [], [""], [separator + separator], ["# 1,2;3 \"4"]));
                lines.Add(Line([name, Number(level, Any("G", "F1")), Number(error, Any("R", "E5")), "a, \"b\"; c"]));
            }

            var encoding = Encoding.GetEncoding(Any("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE"));
            var ending = Any("\n", "\r\n", "\r");
            var text = string.Join(ending, lines) + Any("", ending);
            return [.. Any([], encoding.GetPreamble()), .. encoding.GetBytes(text)];
        }

        private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

        private string Respell(string name) => Any(name, name.ToUpperInvariant()).Replace("_", Any("_", " ", "-"));

        private string Number(double value, string format) =>
            value.ToString(format, CultureInfo.InvariantCulture).Replace(".", decimalMark).Replace("-", Any("-", "−"));

        private string Line(string[] cells) =>
            string.Join(separator, order.Select(k => Any("", " ") + Quote(cells[k]) + Any("", " ")))
            + Any("", separator);

        private string Quote(string cell) =>
            cell.Contains(separator[0]) || cell.Contains('"') || Any(true, false)
                ? $"\"{cell.Replace("\"", "\"\"")}\""
                : cell;
    }
}
