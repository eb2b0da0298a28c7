using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Stages;

/// <summary>Every analysis stage and model that a spec can name.</summary>
internal static class StageCatalog
{
    public static readonly Kind Dispersion = new("a dispersion relation");
    public static readonly Kind Subtracted = new("a subtracted correlation matrix");
    public static readonly Kind Gevp = new("a solved GEVP");
    public static readonly Kind Levels = new("fitted levels");
    public static readonly Kind Phases = new("phase shifts");
    public static readonly Kind PhaseFit = new("a fitted phase shift");
    public static readonly Kind FormFactors = new("form factor values");
    public static readonly Kind FormFactorFit = new("a fitted form factor");
    public static readonly Kind PhaseModel = new("a phase shift model") { IsPlain = true };
    public static readonly Kind FormFactorModel = new("a form factor model") { IsPlain = true };

    public static ImmutableArray<Stage> All { get; } =
    [
        new("fitDispersion", Dispersion, new("from", Kind.Number), new("pions", Kind.ListOf(Kind.Matrix))),
        new("removeAroundTheWorld", Subtracted, new("pions", Dispersion), new("deltaT", Kind.Number), new("matrix", Kind.Matrix)),
        new("gevp", Gevp, new("tR", Kind.Number), new("matrix", Kind.Matrix, Subtracted)),
        new("fitLevels", Levels, new("window", Kind.Number), new("gevp", Gevp)),
        new("luscher", Phases, new("pions", Dispersion), new("levels", Kind.ListOf(Levels))),
        new("fitPhaseShift", PhaseFit, new("model", PhaseModel), new("phases", Phases)),
        new("lellouchLuscher", FormFactors, new("current", Kind.Text), new("fit", PhaseFit)) { Check = HasCurrent },
        new("fitFormFactor", FormFactorFit, new("model", FormFactorModel), new("values", FormFactors)),
        new("gounarisSakurai", PhaseModel),
        new("polynomial", FormFactorModel, new StageParameter("degree", Kind.Number)),
    ];

    private static (string, string)? HasCurrent(StageCall call)
    {
        var current = ((TextArgument)call["current"]).Text;
        return call.Matrices().FirstOrDefault(matrix => !matrix.Operators.Contains(current)) is { } without
            ? ($"'{without.Name}' has no operator '{current}'.", $"It has {Prose.Series(without.Operators)}.")
            : null;
    }
}
