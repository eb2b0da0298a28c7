using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Stages;

/// <summary>An operator of a matrix whose matrix elements give form factors.</summary>
/// <param name="Component">Space, Time or Scalar; null if it is none of them.</param>
internal sealed record Current(CompiledMatrix Matrix, string Name, string? Component);

/// <summary>Tells from its spin matrices which component of a current an operator is.</summary>
internal static class Currents
{
    public static IEnumerable<Current> Of(StageCall call) =>
        from matrix in call.Matrices()
        from op in matrix.Basis.NonZero
        where Names(call).Contains(op.Name)
        select new Current(matrix, op.Name, Component(op.Operator));

    public static (string, string)? Check(StageCall call)
    {
        var (currents, model) = (Of(call).ToList(), AmplitudeStages.ModelOf(call));
        if (Names(call).Except(currents.Select(current => current.Name)).FirstOrDefault() is { } absent)
        {
            var known = call.Matrices().SelectMany(matrix => matrix.Operators).Distinct();
            return ($"No matrix of the fit has an operator '{absent}'.", Prose.Suggest(absent, known, ""));
        }

        if (currents.Find(current => current.Component is null) is { } other)
        {
            return ($"'{other.Name}' of '{other.Matrix.Name}' is not a current.",
                "It must be a sum of bilinears with b·γ, with γ4, or with the identity.");
        }

        if (currents.Find(current => LittleGroup.Of(current.Matrix.Momentum).Elements.Length < 4) is { } skew)
        {
            return ($"'{skew.Matrix.Name}' has the total momentum {skew.Matrix.Momentum}.",
                "Form factors are for the frames 000, 00n, nn0 and nnn.");
        }

        return model.SourceFree.IsEmpty
            ? ("The amplitude has no source with a free parameter of its own.", "Add one with source.")
            : null;
    }

    private static IEnumerable<string> Names(StageCall call) =>
        (call["currents"] is ListArgument list ? list.Items : (IEnumerable<StageArgument>)[call["currents"]])
            .Select(name => ((TextArgument)name).Text);

    // An improved current has tensor terms beside its vector ones.
    private static string? Component(Operator op)
    {
        var kinds = op.Terms.Select(term => term.Element is not [var bilinear] ? "Product" : bilinear.Gamma switch
        {
            GammaProduct.Gamma1 or GammaProduct.Gamma2 or GammaProduct.Gamma3 => "Space",
            GammaProduct.Gamma4 => "Time",
            GammaProduct.Identity => "Scalar",
            _ => null,
        });
        return kinds.OfType<string>().Distinct().ToList() is [not "Product" and var only] ? only : null;
    }
}
