namespace ContractionCompiler.Runtime.Files;

/// <summary>The columns of a table of correlators.</summary>
internal static class CorrelatorColumn
{
    public const int Version = 2;

    public const string Configuration = "config";
    public const string Matrix = "correlator";
    public const string Sink = "sink";
    public const string Source = "source";
    public const string Time = "t";
    public const string Real = "re";
    public const string Imaginary = "im";
    public const string Biased = "biased";
    public const string Missing = "missing";
    public const string Weight = "weight";
    public const string Replica = "replica";
    public const string SourceTime = "tsrc";
    public const string Period = "period";
    public const string Format = "wickc_format";

    public static string[] Required => [Configuration, Matrix, Sink, Source, Time, Real];
}
