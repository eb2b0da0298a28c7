using System.Collections.ObjectModel;

namespace ContractionCompiler.Analysis;

/// <summary>A number and its error, as a table gives them.</summary>
public readonly record struct Tabulated(double Value, double Error)
{
    /// <inheritdoc/>
    public override string ToString() => Notation.Compact(Value, Error);
}

/// <summary>A row of a table of levels. Its energy E* is in MeV if aInverse is given, and else in 1/a.</summary>
public sealed record TabulatedLevel(
    string Name, int Index, Irrep Irrep, Tabulated Energy, Tabulated? FormFactor = null)
{
    internal bool IsFitted { get; init; } = true;

    /// <summary>L and the masses, as far as the row has its own.</summary>
    internal IReadOnlyDictionary<string, Tabulated> Inputs { get; init; } = ReadOnlyDictionary<string, Tabulated>.Empty;
}

/// <summary>Two-pion levels that were fitted elsewhere. Without samples, their errors count as independent.</summary>
public sealed class LevelTable(IReadOnlyList<TabulatedLevel> levels)
{
    /// <summary>An m_π L outside these bounds can only come from mixing units.</summary>
    private static readonly (double Least, double Most) Plausible = (0.1, 100);

    /// <summary>The rows.</summary>
    public IReadOnlyList<TabulatedLevel> Levels => levels;

    private LevelSamples? Samples { get; init; }

    internal List<string> Warnings { get; private init; } = [];

    /// <summary>Reads a table and, if a second file is named, jackknife or bootstrap samples of it.</summary>
    public static LevelTable Read(string path, string? samplesPath = null) => Read(path, samplesPath, null);

    /// <summary>The levels with their phase shifts. It needs L and mPi, and takes mPiErr and aInverse.</summary>
    public Spectrum ToSpectrum(Parameters parameters)
    {
        var pion = new Tabulated(
            parameters.Positive(ParameterName.PionMass), parameters.FindPositive(ParameterName.PionMassError) ?? 0);
        var inputs = Estimates([(ParameterName.PionMass, pion)], parameters.FindShare(ParameterName.Shrinkage));
        var mass = inputs.Given.Values.Single();

        // The energies are taken to be lattice energies times aInverse, so its error moves only the results' unit.
        var joined = new JoinedResampling(
            [mass.Resampling], UncertainInput.Among(parameters, [ParameterName.InverseSpacing]));
        var log = new Logbook(joined.Whole, parameters);
        Warnings.ForEach(log.Warn);
        var toLattice = 1 / log.Scale.MeV;
        CheckUnits(pion.Value * toLattice * log.BoxSize, ParameterName.PionMass);
        return log.Record(new Spectrum(log, joined.Lift(mass) * toLattice, levels.Select((level, i) =>
            new ScatteringLevel(level.Name, level.Index, level.Irrep, joined.Lift(inputs.Energies[i]) * toLattice)
            {
                FormFactor = inputs.FormFactors[i] is { } formFactor ? joined.Lift(formFactor) : null,
                IsFitted = level.IsFitted,
            })));
    }

    /// <summary>With the names of an amplitude's inputs, it takes any irrep, and columns of those names.</summary>
    internal static LevelTable Read(string path, string? samplesPath, IReadOnlyList<string>? inputs)
    {
        var reader = new LevelReader(path, inputs);
        var levels = reader.Read();
        var samples = samplesPath is null
            ? null
            : new LevelSamples(samplesPath, levels, inputs ?? [ParameterName.PionMass]);
        List<string> warnings = [.. reader.Warnings, .. samples?.Warnings ?? []];
        return new LevelTable(levels) { Samples = samples, Warnings = warnings };
    }

    internal static void CheckUnits(double pionMassTimesSize, string masses)
    {
        if (pionMassTimesSize < Plausible.Least || pionMassTimesSize > Plausible.Most)
        {
            throw new InputException(Invariant($"These parameters give m_π L = {pionMassTimesSize:G4}. ")
                + $"With aInverse, {masses} and the energies are in MeV; without it, they are in lattice units.");
        }
    }

    internal LevelInputs Estimates(IReadOnlyList<(string Name, Tabulated Value)> given, double? shrinkage) =>
        Samples?.Estimates(given, shrinkage) ?? Independent(given, shrinkage);

    private LevelInputs Independent(IReadOnlyList<(string Name, Tabulated Value)> given, double? shrinkage)
    {
        var formFactors = levels.Count(level => level.FormFactor is not null);
        var resampling = Resampling.Linear(given.Count + levels.Count + formFactors, shrinkage);
        var inputs = 0;
        Estimate Next(Tabulated number)
        {
            var own = inputs++;
            return resampling.Responding(number.Value, input => input == own ? number.Error : 0);
        }

        return new LevelInputs(
            given.ToDictionary(input => input, input => Next(input.Value)),
            [.. levels.Select(level => Next(level.Energy))],
            [.. levels.Select(level => level.FormFactor is { } formFactor ? Next(formFactor) : null)]);
    }
}

/// <summary>The numbers of a table of levels as estimates, in the table's units.</summary>
internal sealed record LevelInputs(
    Dictionary<(string Name, Tabulated Value), Estimate> Given, Estimate[] Energies, Estimate?[] FormFactors);
