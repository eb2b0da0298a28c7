namespace ContractionCompiler.Analysis;

/// <summary>
/// An amplitude fitted to a spectrum. If volumes differ in their masses, it is quoted at the first's.
/// </summary>
public sealed class AmplitudeFit
{
    private readonly SpectrumModel model;
    private readonly Assignment assignment;

    internal AmplitudeFit(MesonLevels levels, SpectrumModel model, Assignment assignment, Fit fit)
    {
        (Spectrum, this.model, this.assignment, Values, Quality) =
            (levels, model, assignment, fit.Parameters, fit.Quality);
        Parameters = Amplitude.Free.Zip(Values).ToDictionary(each => each.First.Name, each => each.Second);
    }

    /// <summary>The model.</summary>
    public Amplitude Amplitude => Spectrum.Amplitude;

    /// <summary>All the levels, those that were left out included.</summary>
    public IReadOnlyList<ScatteringLevel> Levels => Spectrum.Levels;

    /// <summary>The free parameters, by name.</summary>
    public IReadOnlyDictionary<string, Estimate> Parameters { get; }

    /// <summary>χ², its p-value, and any doubts.</summary>
    public FitQuality Quality { get; internal set; }

    /// <summary>The poles that lie near the fitted levels, on any sheet.</summary>
    public IReadOnlyList<FittedPole> Poles => field ??= FittedPole.Of(this);

    internal MesonLevels Spectrum { get; }

    /// <summary>The free parameters, in their order.</summary>
    internal IReadOnlyList<Estimate> Values { get; }

    internal Logbook Log => Spectrum.Log;

    internal IReadOnlyList<ScatteringLevel> Fitted => model.Levels;

    private TMatrix[] Columns => field ??= [.. Enumerable.Range(0, Log.Resampling.Columns).Select(k =>
        new TMatrix(Amplitude, Fitted[0].Volume.In(k).Given).With(Amplitude.Free, ValuesIn(k)))];

    private double[][] Solutions => field ??= [.. Enumerable.Range(0, Log.Resampling.Columns).Select(k =>
        Array.ConvertAll(Solve(k), solved => solved?.S ?? double.NaN))];

    /// <summary>The amplitude in one column.</summary>
    public TMatrix In(int column) => Columns[column];

    /// <summary>δ in radians, centrally in [0, π); null where the channel is closed.</summary>
    public Estimate? Phase(PartialWave wave, ScatteringChannel channel, double s) =>
        MesonLevels.Phase(Log.Resampling, k => In(k).Phase(wave, channel, s));

    /// <summary>η; null where the channel is closed.</summary>
    public Estimate? Inelasticity(PartialWave wave, ScatteringChannel channel, double s) =>
        Log.Resampling.TryEstimate(k => In(k).Inelasticity(wave, channel, s));

    /// <summary>a in k^(2l+1) cot δ = 1/a + …, for the wave's lowest channel.</summary>
    public Estimate? ScatteringLength(PartialWave wave) =>
        Log.Resampling.TryEstimate(k => In(k).ScatteringLength(wave, In(0).LowestChannel(wave)).Real);

    /// <summary>The model's level for each fitted one, in one column.</summary>
    internal SolvedLevel?[] Solve(int column) =>
        new ModelEnergies(model, assignment, volume => volume.In(column)).Solve(ValuesIn(column));

    /// <summary>The model's s for a level in every column; null if the level was not fitted.</summary>
    internal Estimate? Solution(ScatteringLevel level) =>
        PlaceOf(level) is { } i ? Log.Resampling.TryEstimate(k => Solutions[k][i]) : null;

    /// <summary>Its central value.</summary>
    internal double? Prediction(ScatteringLevel level) => PlaceOf(level) is { } i ? assignment.Counterparts[i].S : null;

    /// <summary>Warns of each level whose counterpart has another number.</summary>
    internal void WarnOfNumbers()
    {
        foreach (var (level, counterpart) in Fitted.Zip(assignment.Counterparts))
        {
            if (!counterpart.HasNumber(level.Index))
            {
                Log.Warn(level.Label, $"compared with the model's level {counterpart.Number}, which is nearer. "
                    + "The error may span both, or the basis may miss a state.");
            }
        }
    }

    internal double[] ValuesIn(int column) => [.. Values.Select(value => value[column])];

    private int? PlaceOf(ScatteringLevel level) => Fitted.Index()
        .Where(each => (each.Item.Label, each.Item.Irrep) == (level.Label, level.Irrep))
        .Select(each => (int?)each.Index)
        .FirstOrDefault();
}
