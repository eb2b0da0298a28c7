using MathNet.Numerics.Statistics;

namespace ContractionCompiler.Analysis;

/// <summary>
/// A table with one row for each sample. The columns whose names hold "ecm" go with the levels in order, and likewise
/// for "form_factor"; a mass or L may have a column of its name. The scatter beside the stated errors tells jackknife
/// from bootstrap.
/// </summary>
internal sealed class LevelSamples
{
    private const int FewestSamples = 5;

    /// <summary>The samples' error may differ from the stated one by this factor.</summary>
    private const double Mismatch = 1.4;

    private readonly CsvTable table;
    private readonly IReadOnlyList<TabulatedLevel> levels;
    private readonly double[][] energies;
    private readonly double[][] formFactors;
    private readonly Dictionary<string, double[]> inputs;
    private readonly ResamplingKind kind;

    public LevelSamples(string path, IReadOnlyList<TabulatedLevel> levels, IEnumerable<string> inputNames)
    {
        (table, this.levels) = (CsvTable.Read(path), levels);
        if (table.Rows.Count < FewestSamples)
        {
            throw Error($"A covariance needs at least {FewestSamples} samples.");
        }

        energies = Columns("ecm", levels.Count);
        formFactors = Columns("form_factor", levels.Count(level => level.FormFactor is not null));
        CheckCentres();
        kind = FindKind();
        inputs = inputNames.Where(table.Has).ToDictionary(name => name, Column);
    }

    public IEnumerable<string> Warnings => CsvTable.WarnOfUnread(
        table.Path, table.Unread.Where(name => !LevelReader.IsPhaseShift(name) && !IsCounter(name)));

    public LevelInputs Estimates(IReadOnlyList<(string Name, Tabulated Value)> given, double? shrinkage)
    {
        foreach (var (name, value) in given)
        {
            CheckInput(name, value);
        }

        var resampling = new Resampling(kind, table.Rows.Count, table.Rows.Count) { Shrinkage = shrinkage };
        Estimate Of(Tabulated central, double[] samples) =>
            resampling.Estimate(k => k == 0 ? central.Value : samples[k - 1]);

        var next = 0;
        return new LevelInputs(
            given.ToDictionary(input => input, input =>
                inputs.TryGetValue(input.Name, out var samples)
                    ? Of(input.Value, samples)
                    : resampling.Exact(input.Value.Value)),
            [.. levels.Select((level, i) => Of(level.Energy, energies[i]))],
            [.. levels.Select(level => level.FormFactor is { } central ? Of(central, formFactors[next++]) : null)]);
    }

    private static bool IsCounter(string name) => name.ToUpperInvariant() is "SAMPLE" or "INDEX";

    private InputException Error(string problem) => InputException.In(table.Path, problem);

    private double[] Column(string name) => [.. table.Rows.Select(row => row.Number(name))];

    private double[][] Columns(string word, int count)
    {
        var names = table.Columns.Where(name => name.Contains(word, StringComparison.OrdinalIgnoreCase)).ToList();
        return names.Count == count || count == 0
            ? [.. names.Take(count).Select(Column)]
            : throw Error($"{names.Count} columns have '{word}' in their names, but the levels have {count} values.");
    }

    private void CheckInput(string name, Tabulated central)
    {
        if (!inputs.TryGetValue(name, out var samples))
        {
            if (central.Error > 0)
            {
                throw Error($"With samples, the error of {name} comes from a column {name}, not from {name}Err.");
            }

            return;
        }

        var error = samples.StandardDeviation() * (kind == ResamplingKind.Jackknife ? Math.Sqrt(samples.Length) : 1);
        if (Math.Abs(samples.Mean() - central.Value) > 3 * error + 0.01 * Math.Abs(central.Value))
        {
            throw Error(Invariant($"The samples of {name} lie around {samples.Mean():G6}, not {central.Value:G6}. ")
                + "Check the units, and give each ensemble a table of its own.");
        }
    }

    private void CheckCentres()
    {
        foreach (var (level, mean) in levels.Zip(energies.Select(samples => samples.Mean())))
        {
            if (Math.Abs(mean - level.Energy.Value) > 3 * level.Energy.Error)
            {
                throw Error(Invariant($"The samples of {level.Name}, level {level.Index} lie around {mean:G6}, ")
                    + $"not {level.Energy}. Their order and units must be those of the levels.");
            }
        }
    }

    private ResamplingKind FindKind()
    {
        static bool IsNearOne(double ratio) => ratio is > 1 / Mismatch and < Mismatch;
        var scatter = levels.Select((level, i) => energies[i].StandardDeviation() / level.Energy.Error).Median();
        return IsNearOne(scatter) ? ResamplingKind.Bootstrap
            : IsNearOne(scatter * Math.Sqrt(table.Rows.Count - 1)) ? ResamplingKind.Jackknife
            : throw Error(Invariant($"The samples scatter by {scatter:G3} times ecm_err. ")
                + "Bootstrap samples scatter by ecm_err, and N jackknife samples by ecm_err/√(N-1).");
    }
}
