using MathNet.Numerics.Statistics;

namespace ContractionCompiler.Analysis;

/// <summary>
/// A table with one row for each sample. The columns whose names hold "ecm" go with the levels in order, and likewise
/// for "form_factor"; a column "mPi" is optional. The scatter beside the stated errors tells jackknife from bootstrap.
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
    private readonly double[]? pionMasses;
    private readonly ResamplingKind kind;

    public LevelSamples(string path, IReadOnlyList<TabulatedLevel> levels)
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
        pionMasses = table.Has(ParameterName.PionMass) ? Column(ParameterName.PionMass) : null;
    }

    public IEnumerable<string> Warnings => CsvTable.WarnOfUnread(
        table.Path, table.Unread.Where(name => !LevelReader.IsPhaseShift(name) && !IsCounter(name)));

    public LevelInputs Estimates(Tabulated pion, double? shrinkage)
    {
        if (pion.Error > 0)
        {
            throw Error("With samples, the error of m_π comes from a column mPi, not from mPiErr.");
        }

        var resampling = new Resampling(kind, table.Rows.Count, table.Rows.Count) { Shrinkage = shrinkage };
        Estimate Of(Tabulated central, double[] samples) =>
            resampling.Estimate(k => k == 0 ? central.Value : samples[k - 1]);

        var next = 0;
        return new LevelInputs(
            pionMasses is null ? resampling.Exact(pion.Value) : Of(pion, pionMasses),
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
