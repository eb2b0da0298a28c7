namespace ContractionCompiler.Analysis;

/// <summary>The run-time parameters that the analysis reads of itself, beside those that a spec names.</summary>
internal static class ParameterName
{
    public const string BoxSize = "L";
    public const string InverseSpacing = "aInverse";
    public const string InverseSpacingError = InverseSpacing + UncertainInput.Suffix;
    public const string Anisotropy = "anisotropy";
    public const string TimeExtent = "T";
    public const string SourceSlice = "tSource";
    public const string Bootstrap = "bootstrap";
    public const string BinSize = "binSize";
    public const string Seed = "seed";
    public const string Shrinkage = "shrinkage";
    public const string FreeShift = "freeShift";
    public const string PionMass = "mPi";
    public const string PionMassError = "mPiErr";
    public const string FitBelow = "fitBelow";
    public const string FWave = "delta3";
    public const string MeasuredUpTo = "measuredUpTo";

    public static readonly string[] OfEnsembles =
    [
        BoxSize, InverseSpacing, InverseSpacingError, Anisotropy, TimeExtent, SourceSlice,
        Bootstrap, BinSize, Seed, Shrinkage, FreeShift, MeasuredUpTo,
    ];

    public static readonly string[] OfLevelTables =
    [
        BoxSize, InverseSpacing, InverseSpacingError, Anisotropy,
        PionMass, PionMassError, Shrinkage, FitBelow, FWave, MeasuredUpTo,
    ];
}
