namespace ContractionCompiler.Generator.Diagnostics;

/// <summary>The sizes past which a spec is refused, so that none can hang or crash the compiler.</summary>
internal static class Limits
{
    public const int Characters = 1_000_000;
    public const int Nesting = 100;
    public const int OpenedFiles = 100;
    public const int Diagnostics = 100;

    public const int CallDepth = 10_000;
    public const int Steps = 20_000_000;
    public const int ListItems = 100_000;
    public const int TextLength = 1_000;
    public const int Digits = 300;
    public const int NumberTerms = 1_000;

    public const int MomentumOrShift = 1_000;
    public const int Bilinears = 16;
    public const int QuarkSteps = 32;
    public const int SmearingSteps = 10_000;
    public const int SmearingWeight = 1_000;
    public const int OperatorTerms = 100_000;
    public const int Operators = 200;
    public const int Outputs = 2_000;
    public const int StageCalls = 20_000;

    public const int SelfContractions = 1_000_000;
    public const int Networks = 1_000_000;
    public const int Diagrams = 100_000_000;

    /// <summary>Refuses a <paramref name="count"/> of <paramref name="what"/> that is over its limit.</summary>
    public static void Require(long count, int limit, string what)
    {
        if (count > limit)
        {
            throw Exceeded(limit, what);
        }
    }

    public static SpecException Exceeded(int limit, string what) =>
        new(Rule.TooLarge, Invariant($"This passes the limit of {limit:N0} {what}."), "Look for a mistyped number.");
}
