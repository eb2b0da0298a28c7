using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit;

/// <summary>
/// The distinct maps that the kernels apply to vectors before they multiply them, named Q1, Q2 and so on.
/// </summary>
internal sealed class QuarkFieldNames
{
    public const string ClassName = "QuarkFields";

    private readonly Dictionary<StepSum, string> names = [];

    public QuarkFieldNames(IEnumerable<KernelPlan> kernels)
    {
        foreach (var steps in kernels.SelectMany(kernel => new[] { kernel.WSteps, kernel.VSteps }))
        {
            if (!steps.Equals(QuarkFields.Plain))
            {
                names.GetOrAdd(steps, _ => Invariant($"Q{names.Count + 1}"));
            }
        }
    }

    public bool IsEmpty => names.Count == 0;

    /// <summary>Empty for the quark as it is.</summary>
    public string this[StepSum steps] => names.TryGetValue(steps, out var name) ? name : "";

    /// <summary>Such as "D(+1z) - D(-1z)".</summary>
    public static string Describe(StepSum steps) => Prose.Sum(steps.Terms.Select(term =>
        Notation.Plain.Scaled(term.Coefficient, term.Element.Count == 0 ? "1" : term.Element.Text())));

    public void Write(CodeWriter code)
    {
        code.Summary("What is done to the vectors on each slice. The steps of a term act in the order of its list.");
        using (code.Block($"internal static class {ClassName}"))
        {
            foreach (var field in names)
            {
                code.Gap();
                code.Summary(Describe(field.Key));
                var terms = field.Key.Terms.Select(term =>
                    $"({Formula.Code(term.Coefficient.ToComplex())}, {Formula.List(term.Element.Select(Code))})");
                code.Line($"public static readonly QuarkField {field.Value} = new({string.Join(", ", terms)});");
            }
        }
    }

    private static string Code(QuarkStep step) => step switch
    {
        Gaussian each => $"new Gaussian({Code(each.Links)}, {Code(each.Alpha)}, {Formula.Code(each.Count)})",
        Displacement each => Invariant($"new Displacement({Code(each.Links)}, {each.Axis}, {each.Hops})"),
        _ => "new Projection()",
    };

    private static string Code(Stout links) => Invariant($"new Stout({Code(links.Rho)}, {links.Steps})");

    private static string Code(Scalar real) => Formula.Code(real.ToComplex());
}
