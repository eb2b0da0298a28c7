using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>
/// The algebra of what is done to a quark: sums of runs of steps, each in the order in which they act.
/// </summary>
internal static class QuarkFields
{
    public static StepSum Plain { get; } = StepSum.Of(Steps.Empty);

    public static StepSum Then(this StepSum field, QuarkStep step) => field.Map(steps => (1, Append(steps, step)));

    public static Steps Rotate(this Steps steps, Rotation rotation) =>
        steps.Count == 0 ? steps : new([.. steps.Select(step => step.Rotate(rotation))]);

    /// <summary>Whether it is distilled first and only then, so that a perambulator can stand for the quark.</summary>
    public static bool IsDistilled(this Steps steps) =>
        steps is [Projection, ..] && !steps.Skip(1).Any(step => step is Projection);

    /// <summary>As operators on the quark, so the last comes first: "D(+1z) L".</summary>
    public static string Text(this Steps steps) => string.Join(" ", steps.Reverse().Select(step => step.Text));

    private static Steps Append(Steps steps, QuarkStep step)
    {
        Limits.Require(steps.Count + 1, Limits.QuarkSteps, "steps in a quark field");
        return steps is [.., var last] && last.Then(step) is { } joined
            ? new([.. steps.Take(steps.Count - 1), .. joined])
            : new([.. steps, step]);
    }
}
