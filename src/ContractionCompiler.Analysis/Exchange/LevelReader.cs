using System.Text.RegularExpressions;

namespace ContractionCompiler.Analysis;

/// <summary>Reads the rows of a table of levels, with our columns or with the headings of our reports.</summary>
internal sealed partial class LevelReader(string path)
{
    private const int MostLevels = 500;
    private const string NameColumns = "name|set";
    private const string EnergyColumns = "ecm|E*|E* (MeV)|E* (1/a)|aE*";

    private readonly List<string> warnings = [];

    public IEnumerable<string> Warnings => warnings.Distinct();

    public List<TabulatedLevel> Read()
    {
        var table = CsvTable.Read(path, NameColumns, "level", EnergyColumns);
        if (table.Rows.Count > MostLevels)
        {
            throw InputException.In(path, $"There are {table.Rows.Count} levels, and the limit is {MostLevels}.");
        }

        var (name, energy) = (NameColumns.Split('|').First(table.Has), EnergyColumns.Split('|').First(table.Has));
        var formFactor = table.Has("form_factor") ? "form_factor" : "|F_π|";
        if (table.Rows[^1].Text(name).ToUpperInvariant() is "TOTAL" or "SUM")
        {
            throw table.Rows[^1].Error(name, "looks like a spreadsheet's sum, not a level. Remove or rename it.");
        }

        var levels = new List<TabulatedLevel>();
        foreach (var row in table.Rows)
        {
            var level = new TabulatedLevel(
                row.Text(name),
                row.WholeNumber("level") is var index and >= 0 ? index : throw row.Error("level", "is negative."),
                LevelSymmetry.Read(row, Warn),
                ReadPositive(row, energy),
                row.Has(formFactor) ? ReadPositive(row, formFactor) : null);
            levels.Add(levels.Exists(other => (other.Name, other.Index) == (level.Name, level.Index))
                ? throw row.Error($"Level {level.Index} of '{level.Name}' is given twice.")
                : level);
        }

        warnings.AddRange(CsvTable.WarnOfUnread(path, table.Unread.Where(column => !IsPhaseShift(column))));
        return levels;
    }

    /// <summary>Whether a column holds phase shifts, which are a result of the levels and no input.</summary>
    public static bool IsPhaseShift(string column) => PhaseShift().IsMatch(column);

    [GeneratedRegex("δ|(^|_)delta_?[0-9]*(_(err|sys|rad|deg))?$", RegexOptions.IgnoreCase)]
    private static partial Regex PhaseShift();

    private void Warn(string problem) => warnings.Add($"{path}: {problem}");

    private Tabulated ReadPositive(CsvRow row, string column)
    {
        var errors = $"{column}_err";
        var written = TabulatedText.Parse(row.Text(column));
        var number = written?.Number ?? new Tabulated(row.Number(column), row.Number(errors));
        if (written is not null && row.OptionalNumber(errors) is { } again && again != number.Error)
        {
            throw row.Error(errors, $"differs from the error that is written in '{column}'.");
        }

        if (written is { HasSecondError: true })
        {
            Warn($"In '{column}', only the first bracket is taken as the error.");
        }

        return number.Value <= 0 ? throw row.Error(column, "is not positive.")
            : number.Error < 0 ? throw row.Error(errors, "is negative.")
            : number;
    }
}
