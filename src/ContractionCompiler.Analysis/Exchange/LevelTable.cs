namespace ContractionCompiler.Analysis;

/// <summary>A number and its error, as a table gives them.</summary>
public readonly record struct Tabulated(double Value, double Error)
{
    /// <inheritdoc/>
    public override string ToString() => Notation.Compact(Value, Error);
}

/// <summary>A row of a table of levels. Its energy E* is in MeV if aInverse is given, and else in 1/a.</summary>
public sealed record TabulatedLevel(
    string Name, int Index, Irrep Irrep, Tabulated Energy, Tabulated? FormFactor = null);

/// <summary>Two-pion levels that were fitted elsewhere. Without samples, their errors count as independent.</summary>
public sealed class LevelTable(IReadOnlyList<TabulatedLevel> levels)
{
    private const int MostLevels = 500;

    /// <summary>An m_π L outside these bounds can only come from mixing units.</summary>
    private static readonly (double Least, double Most) Plausible = (0.1, 100);

    /// <summary>The rows.</summary>
    public IReadOnlyList<TabulatedLevel> Levels => levels;

    private LevelSamples? Samples { get; init; }

    /// <summary>Reads a table and, if a second file is named, jackknife or bootstrap samples of it.</summary>
    public static LevelTable Read(string path, string? samplesPath = null)
    {
        var table = CsvTable.Read(path, "name", "level", "dx", "dy", "dz", "ecm", "ecm_err");
        if (table.Rows.Count > MostLevels)
        {
            throw InputException.In(path, $"There are {table.Rows.Count} levels, and the limit is {MostLevels}.");
        }

        if (table.Rows[^1].Text("name").ToUpperInvariant() is "TOTAL" or "SUM")
        {
            throw table.Rows[^1].Error("name", "looks like a spreadsheet's sum, not a level. Remove or rename it.");
        }

        var levels = new List<TabulatedLevel>();
        foreach (var row in table.Rows)
        {
            var level = ReadLevel(row);
            levels.Add(levels.Exists(other => (other.Name, other.Index) == (level.Name, level.Index))
                ? throw row.Error($"Level {level.Index} of '{level.Name}' is given twice.")
                : level);
        }

        return new LevelTable(levels) { Samples = samplesPath is null ? null : new LevelSamples(samplesPath, levels) };
    }

    /// <summary>The levels with their phase shifts. It needs L and mPi, and takes mPiErr and aInverse.</summary>
    public Spectrum ToSpectrum(Parameters parameters)
    {
        var pion = new Tabulated(
            parameters.Positive(ParameterName.PionMass), parameters.FindPositive(ParameterName.PionMassError) ?? 0);
        var shrinkage = parameters.FindShare(ParameterName.Shrinkage);
        var inputs = Samples?.Estimates(pion, shrinkage) ?? Independent(pion, shrinkage);
        var log = new Logbook(inputs.PionMass.Resampling, parameters);
        var toLattice = 1 / log.Scale.MeV;
        if (pion.Value * toLattice * log.BoxSize is var size && (size < Plausible.Least || size > Plausible.Most))
        {
            throw new InputException(Invariant($"These parameters give m_π L = {size:G4}. ")
                + "With aInverse, mPi and the energies are in MeV; without it, they are in lattice units.");
        }

        return log.Record(new Spectrum(log, inputs.PionMass * toLattice, levels.Select((level, i) =>
            new ScatteringLevel(level.Name, level.Index, level.Irrep, inputs.Energies[i] * toLattice)
            {
                FormFactor = inputs.FormFactors[i],
            })));
    }

    private static TabulatedLevel ReadLevel(CsvRow row) => new(
        row.Text("name"),
        row.WholeNumber("level") is var index and >= 0 ? index : throw row.Error("level", "is negative."),
        ReadIrrep(row),
        ReadPositive(row, "ecm"),
        row.Has("form_factor") ? ReadPositive(row, "form_factor") : null);

    private static Tabulated ReadPositive(CsvRow row, string column) => new(
        row.Number(column) is var value and > 0 ? value : throw row.Error(column, "is not positive."),
        row.Number($"{column}_err") is var error and >= 0 ? error : throw row.Error($"{column}_err", "is negative."));

    private static Irrep ReadIrrep(CsvRow row)
    {
        var frame = new Momentum(row.WholeNumber("dx"), row.WholeNumber("dy"), row.WholeNumber("dz"));
        var named = !row.Has("irrep") ? null : Irrep.Named(frame, row.Text("irrep"))
            ?? throw row.Error("irrep", $"is not a P-wave irrep. {Irrep.Choices(frame)}");
        if (!row.Has("bx") && !row.Has("by") && !row.Has("bz"))
        {
            return named ?? throw row.Error("The row needs an irrep, or a polarisation bx, by, bz.");
        }

        var polarised = Irrep.Polarised(frame, row.Number("bx"), row.Number("by"), row.Number("bz"))
            ?? throw row.Error($"The polarisation does not lie in one P-wave irrep. {Irrep.Choices(frame)}");
        return named is null || named == polarised
            ? polarised
            : throw row.Error("irrep", $"disagrees with the polarisation, which lies in {polarised.Name}.");
    }

    private LevelInputs Independent(Tabulated pion, double? shrinkage)
    {
        var formFactors = levels.Count(level => level.FormFactor is not null);
        var resampling = Resampling.Linear(1 + levels.Count + formFactors, shrinkage);
        var inputs = 0;
        Estimate Next(Tabulated number)
        {
            var own = inputs++;
            return resampling.Responding(number.Value, input => input == own ? number.Error : 0);
        }

        return new LevelInputs(
            Next(pion),
            [.. levels.Select(level => Next(level.Energy))],
            [.. levels.Select(level => level.FormFactor is { } formFactor ? Next(formFactor) : null)]);
    }
}

/// <summary>The numbers of a table of levels as estimates, in the table's units.</summary>
internal sealed record LevelInputs(Estimate PionMass, Estimate[] Energies, Estimate?[] FormFactors);
