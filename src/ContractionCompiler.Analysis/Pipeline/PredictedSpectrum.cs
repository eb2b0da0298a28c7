namespace ContractionCompiler.Analysis;

/// <summary>An amplitude's levels in every irrep of some frames, for planning a calculation.</summary>
public sealed class PredictedSpectrum
{
    private const string Low = "low";
    private const string High = "high";

    private static readonly string[] Headings =
    [
        "dx", "dy", "dz", "irrep", "level", "ecm", "energy", "overlap_space", "overlap_time", "overlap_scalar", "note",
    ];

    private readonly List<(Momentum Frame, Irrep Irrep, List<ModelLevel> Levels)> irreps = [];
    private readonly List<string> warnings = [];
    private readonly TMatrix model;
    private readonly double size;

    /// <summary>The levels with E* from the parameter low to high, in a box of side L.</summary>
    /// <param name="amplitude">The model.</param>
    /// <param name="parameters">Those three, its masses, and any parameters that are not to have their starts.</param>
    /// <param name="frames">The total momenta.</param>
    /// <param name="withUnshifted">Whether to list the free states that none of the waves shifts.</param>
    public PredictedSpectrum(
        Amplitude amplitude, Parameters parameters, IEnumerable<Momentum> frames, bool withUnshifted)
    {
        parameters.RefuseUnknown([ParameterName.BoxSize, Low, High, .. amplitude.ParameterNames]);
        (model, size) = (amplitude.With(parameters), parameters.Positive(ParameterName.BoxSize));
        var (low, high) = (parameters.Positive(Low), parameters.Positive(High));
        if (low >= high)
        {
            throw new InputException($"The parameter '{Low}' must be less than '{High}'.");
        }

        foreach (var frame in frames)
        {
            foreach (var irrep in Irrep.In(frame).Where(irrep => new ConditionLayout(amplitude, irrep).Size > 0))
            {
                var levels = Find(irrep, low, high);
                Warn(irrep, levels, LevelKind.Unphysical, "a root of negative norm, where the model cannot be right");
                if (!withUnshifted)
                {
                    Warn(irrep, levels, LevelKind.Unshifted, "a free state that no wave shifts, which is not listed");
                    levels.RemoveAll(level => level.Kind == LevelKind.Unshifted);
                }

                irreps.Add((frame, irrep, levels));
            }
        }
    }

    /// <summary>The five frames with d² ≤ 4.</summary>
    public static IReadOnlyList<Momentum> UsualFrames { get; } =
        [new(0, 0, 0), new(0, 0, 1), new(1, 1, 0), new(1, 1, 1), new(0, 0, 2)];

    /// <summary>The values that were used, and the energies, as text.</summary>
    public AnalysisSummary Summary => new(
        [
            new("Parameters", ["Name", "Value"], [.. model.Amplitude.ParameterNames.Select(ParameterRow)]),
            new("Levels", ["Irrep", "E*"], [.. irreps.Select(each => LevelsRow(each.Irrep, each.Levels))]),
        ],
        warnings);

    /// <summary>Writes a table with a row for each level.</summary>
    public void Write(string path) => CsvWriter.Write(path, Headings, csv =>
    {
        foreach (var (frame, irrep, levels) in irreps)
        {
            foreach (var (n, level) in levels.Index())
            {
                var energy = double.Hypot(level.Energy, 2 * Math.PI / size * Math.Sqrt(frame.Squared));
                var overlaps = Enum.GetValues<CurrentComponent>().Select(component => Overlap(level, component));
                csv.Row([frame.X, frame.Y, frame.Z, irrep.Name, n, level.Energy, energy, .. overlaps, Note(level)]);
            }
        }
    });

    private static CsvCell Overlap(ModelLevel level, CurrentComponent component) =>
        level.Overlaps.TryGetValue(component, out var overlap) ? overlap : (double?)null;

    private static string Note(ModelLevel level) =>
        level.Kind switch { LevelKind.Unshifted => "unshifted", LevelKind.Unphysical => "negative norm", _ => "" };

    private static string[] LevelsRow(Irrep irrep, List<ModelLevel> levels) => [$"{irrep}", Energies(levels)];

    private static string Energies(IEnumerable<ModelLevel> levels) =>
        string.Join("  ", levels.Select(level => Invariant($"{level.Energy:G5}")));

    private string[] ParameterRow(string name) => [name, Invariant($"{model.Values[name]:G8}")];

    private List<ModelLevel> Find(Irrep irrep, double low, double high)
    {
        try
        {
            return [.. model.Levels(irrep, size, low, high)];
        }
        catch (AnalysisException failure)
        {
            throw new InputException($"{failure.Message} Check '{Low}', '{High}', L and the amplitude's parameters.");
        }
    }

    private void Warn(Irrep irrep, IEnumerable<ModelLevel> levels, LevelKind kind, string what)
    {
        if (levels.Where(level => level.Kind == kind).ToList() is [_, ..] found)
        {
            warnings.Add($"{irrep} has at E* = {Energies(found)} {what}.");
        }
    }
}
