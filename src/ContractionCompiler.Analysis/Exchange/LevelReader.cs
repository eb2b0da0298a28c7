using System.Text.RegularExpressions;

namespace ContractionCompiler.Analysis;

/// <summary>Reads the rows of a table of levels, with our columns or with the headings of our reports.</summary>
/// <param name="path">The table.</param>
/// <param name="inputs">The names of an amplitude's masses and L; null for two pions in a P wave.</param>
internal sealed partial class LevelReader(string path, IReadOnlyList<string>? inputs)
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
                LevelSymmetry.Read(row, Warn, isPWave: inputs is null),
                ReadPositive(row, energy),
                inputs is null && row.Has(formFactor) ? ReadPositive(row, formFactor) : null)
            {
                IsFitted = IsFitted(row),
                Inputs = (inputs ?? []).Where(table.Has).ToDictionary(input => input, input => ReadInput(row, input)),
            };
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

    private static bool IsFitted(CsvRow row) => !row.Has("fitted") || row.Text("fitted").ToUpperInvariant() switch
    {
        "1" or "TRUE" or "YES" => true,
        "0" or "FALSE" or "NO" => false,
        _ => throw row.Error("fitted", "is neither 1 nor 0."),
    };

    private static Tabulated ReadInput(CsvRow row, string column) =>
        TabulatedText.Parse(row.Text(column))?.Number
        ?? new(row.Number(column), row.OptionalNumber($"{column}_err") ?? 0);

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
