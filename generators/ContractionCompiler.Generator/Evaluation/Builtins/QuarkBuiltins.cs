using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Links, and the steps that smear, displace and distil a quark field.</summary>
internal static class QuarkBuiltins
{
    public static void AddTo(Prelude prelude)
    {
        prelude.Constant("thinLinks", new LinksValue(Stout.Thin));
        prelude.Function("stout rho steps", Real, Count, (rho, steps) =>
            new LinksValue(rho.IsZero || steps == 0 ? Stout.Thin : new(rho, steps)));
        prelude.Constant("gaussian", Smear());
        prelude.Function("displace links (x, y, z) quark", Links, AlongAnAxis, Field, (links, vector, quark) =>
            vector == default ? quark : Then(quark, new Displacement(links, vector)));
        prelude.Function("distil quark", Field, quark => Then(quark, new Projection()));
    }

    private static FunctionValue Smear()
    {
        const string Usage = "gaussian links alpha steps quark";
        return Prelude.Take(Usage, 4, Links, links =>
            Prelude.Take(Usage, 3, Real, alpha =>
                Prelude.Take(Usage, 2, Count, count =>
                    Prelude.Take(Usage, 1, Field, quark =>
                        alpha.IsZero || count == 0 ? quark : Then(quark, new Gaussian(links, alpha, count))))));
    }

    private static QuarkFieldValue Then(QuarkFieldValue quark, QuarkStep step) =>
        new(quark.Flavour, quark.Steps.Then(step));

    private static QuarkFieldValue Field(Argument argument) => argument.QuarkField();

    private static Stout Links(Argument argument) =>
        (argument.Value as LinksValue)?.Links ?? throw argument.Mismatch("links, such as thinLinks or (stout 0.1 2)");

    private static Scalar Real(Argument argument) =>
        argument.Constant() is { IsReal: true } number && Math.Abs(number.ToComplex().Real) <= Limits.SmearingWeight
            ? number
            : throw argument.Fault(
                Rule.BadValue,
                $"A smearing weight cannot be {argument.Number()}.",
                Invariant($"Give a real number of size at most {Limits.SmearingWeight}; it is usually about 0.1."));

    private static int Count(Argument argument) =>
        argument.Integer(Limits.SmearingSteps, "steps of smearing") is >= 0 and var count
            ? count
            : throw argument.Fault(Rule.BadValue, "A number of steps cannot be negative.", "Give 0 or more.");

    private static Momentum AlongAnAxis(Argument argument) =>
        argument.Momentum() is var v && new[] { v.X, v.Y, v.Z }.Count(n => n != 0) <= 1
            ? v
            : throw argument.Fault(
                Rule.BadValue,
                $"The displacement {v} does not lie along one axis.",
                "The path matters, so displace along one axis and then along the next.");
}
