namespace ContractionCompiler.Analysis;

/// <summary>A table of levels from one ensemble, and perhaps a table of their samples.</summary>
public sealed record LevelFiles(string Levels, string? Samples = null);

/// <summary>
/// Tables of levels for an amplitude. L and each mass come from a table's own columns, or else from the parameters.
/// Rows that differ in them are different volumes, and different tables are independent.
/// </summary>
internal sealed class VolumeTables
{
    private const int MostTables = 20;

    private readonly Parameters parameters;
    private readonly string[] names;
    private readonly List<(string Prefix, LevelTable Table)> tables;

    public VolumeTables(IReadOnlyList<LevelFiles> files, IEnumerable<string> given, Parameters parameters)
    {
        var distinct = files.DistinctBy(file => Path.GetFullPath(file.Levels)).Count();
        if (files.Count is 0 or > MostTables || distinct < files.Count)
        {
            throw new InputException($"Give from 1 to {MostTables} tables of levels, and each only once.");
        }

        (this.parameters, names) = (parameters, [.. given.Union([ParameterName.BoxSize])]);
        var stems = files.Select(file => Path.GetFileName(file.Levels).Split('.')[0]).ToList();
        string Prefix(int n) =>
            files.Count == 1 ? "" : stems.Distinct().Count() == files.Count ? $"{stems[n]}/" : $"{n + 1}/";
        tables = [.. files.Select((file, n) => (Prefix(n), LevelTable.Read(file.Levels, file.Samples, names)))];
    }

    public int Count => Rows.Count(row => row.IsFitted);

    private IEnumerable<TabulatedLevel> Rows => tables.SelectMany(each => each.Table.Levels);

    public bool AreEqual(string first, string second) =>
        Rows.All(row => Input(row, first).Value == Input(row, second).Value);

    public MesonLevels ToLevels(Amplitude amplitude)
    {
        var inputs = tables.ConvertAll(each => Estimates(each.Table));
        var scale = UncertainInput.Among(parameters, [ParameterName.InverseSpacing]);
        var joined = new JoinedResampling(inputs.ConvertAll(each => each.Energies[0].Resampling), scale);
        var log = new Logbook(joined.Whole, parameters);
        var toLattice = 1 / log.Scale.MeV;
        double Unit(string name) =>
            name == ParameterName.BoxSize ? log.Anisotropy : amplitude.Masses.Contains(name) ? toLattice : 1;

        List<ScatteringLevel> levels = [];
        foreach (var ((prefix, table), (given, energies, _)) in tables.Zip(inputs))
        {
            table.Warnings.ForEach(log.Warn);
            var lifted = given.ToDictionary(each => each.Key, each => joined.Lift(each.Value) * Unit(each.Key.Name));
            foreach (var (row, energy, volume) in table.Levels.Zip(energies, Volumes(table, amplitude, lifted)))
            {
                levels.Add(new(prefix + row.Name, row.Index, row.Irrep, joined.Lift(energy) * toLattice)
                {
                    Volume = volume,
                    IsFitted = row.IsFitted,
                });
            }
        }

        return MesonLevels.Of(log, amplitude, levels);
    }

    private LevelInputs Estimates(LevelTable table)
    {
        var given = table.Levels.SelectMany(row => names.Select(name => (name, Input(row, name))));
        return table.Estimates([.. given.Distinct()], parameters.FindShare(ParameterName.Shrinkage));
    }

    // The volume of each row.
    private IEnumerable<Volume> Volumes(
        LevelTable table, Amplitude amplitude, Dictionary<(string Name, Tabulated Value), Estimate> given)
    {
        List<(Tabulated[] Setting, Volume Volume)> known = [];
        foreach (var row in table.Levels)
        {
            var setting = Array.ConvertAll(names, name => Input(row, name));
            var volume = known.Find(each => each.Setting.SequenceEqual(setting)).Volume;
            if (volume is null)
            {
                Estimate ValueOf(string name) => given[(name, Input(row, name))];
                volume = new(amplitude, ValueOf(ParameterName.BoxSize), ValueOf);
                LevelTable.CheckUnits(volume.LightestMass * volume.Size.Value, "the masses");
                known.Add((setting, volume));
            }

            yield return volume;
        }
    }

    private Tabulated Input(TabulatedLevel row, string name) => row.Inputs.TryGetValue(name, out var own)
        ? own
        : new(parameters[name], parameters.FindPositive(name + UncertainInput.Suffix) ?? 0);
}
