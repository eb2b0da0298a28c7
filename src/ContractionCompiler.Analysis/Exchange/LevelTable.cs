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
    /// <summary>An m_π L outside these bounds can only come from mixing units.</summary>
    private static readonly (double Least, double Most) Plausible = (0.1, 100);

    /// <summary>The rows.</summary>
    public IReadOnlyList<TabulatedLevel> Levels => levels;

    private LevelSamples? Samples { get; init; }

    private List<string> Warnings { get; init; } = [];

    /// <summary>Reads a table and, if a second file is named, jackknife or bootstrap samples of it.</summary>
    public static LevelTable Read(string path, string? samplesPath = null)
    {
        var reader = new LevelReader(path);
        var levels = reader.Read();
        var samples = samplesPath is null ? null : new LevelSamples(samplesPath, levels);
        List<string> warnings = [.. reader.Warnings, .. samples?.Warnings ?? []];
        return new LevelTable(levels) { Samples = samples, Warnings = warnings };
    }

    /// <summary>The levels with their phase shifts. It needs L and mPi, and takes mPiErr and aInverse.</summary>
    public Spectrum ToSpectrum(Parameters parameters)
    {
        var pion = new Tabulated(
            parameters.Positive(ParameterName.PionMass), parameters.FindPositive(ParameterName.PionMassError) ?? 0);
        var shrinkage = parameters.FindShare(ParameterName.Shrinkage);
        var inputs = Samples?.Estimates(pion, shrinkage) ?? Independent(pion, shrinkage);
        var log = new Logbook(inputs.PionMass.Resampling, parameters);
        Warnings.ForEach(log.Warn);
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
