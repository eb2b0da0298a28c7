using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Flavours, spin matrices and operators.</summary>
internal static class OperatorBuiltins
{
    private static readonly GammaProduct[] Spatial = [GammaProduct.Gamma1, GammaProduct.Gamma2, GammaProduct.Gamma3];

    public static void AddTo(Prelude prelude)
    {
        prelude.Function("doublet \"propagator\"", Read.Key, p =>
            new TupleValue([new Flavour(p, 1), new Flavour(p, -1)]));
        prelude.Function("singlet \"propagator\"", Read.Key, p => new Flavour(p));
        prelude.Function("flavour \"name\" \"propagator\"", Read.Key, Read.Key, (name, p) => new Flavour(p, Tag: name));

        prelude.Constant("identity", SpinMatrix.Of(GammaProduct.Identity));
        for (var gamma = GammaProduct.Gamma1; gamma <= GammaProduct.Gamma5; gamma++)
        {
            prelude.Constant($"gamma{gamma.Subscripts()}", SpinMatrix.Of(gamma));
        }

        prelude.Function("slash (x, y, z)", Read.Vector, b => new SpinMatrix(Spatial.Zip(b, (gamma, x) => (gamma, x))));

        prelude.Constant("bilinear", Bilinear());
        prelude.Function(
            "shift slices operator",
            a => a.Integer(Limits.MomentumOrShift, "time slices in a shift"),
            Read.Operator,
            (slices, op) => op.Shift(slices));
        prelude.Function("adjoint operator", Read.Operator, op => op.Adjoint());
        prelude.Function("raiseIsospin operator", Read.Operator, op => Isospin.Raise(op));
        prelude.Function("lowerIsospin operator", Read.Operator, op => Isospin.Lower(op));
        prelude.Function("normalise operator", Read.Operator, op => Normalise(op));
        prelude.Function("project \"irrep\" row operator", Read.Label, Read.Any, Read.Any, Project);
    }

    /// <summary>The irrep that a label names in the frame of a total momentum.</summary>
    public static Irrep FindIrrep(Argument label, Momentum total)
    {
        var group = LittleGroup.Of(total);
        return group.Find(label.Text()) ?? throw new SpecException(
            Rule.UnknownIrrep,
            $"At the total momentum {total} the little group is {group.Name}, which has no irrep '{label.Text()}'.",
            $"It has {Prose.Series(group.Irreps.Select(irrep => $"{irrep.Name} ({irrep.Names[1]})"))}.",
            label.Origin);
    }

    private static FunctionValue Bilinear()
    {
        const string Usage = "bilinear antiquark gamma quark momentum";
        static (Flavour, StepSum) Field(Argument a) => (a.QuarkField().Flavour, a.QuarkField().Steps);
        return Prelude.Take(Usage, 4, Field, antiquark =>
            Prelude.Take(Usage, 3, a => a.Spin(), spin =>
                Prelude.Take(Usage, 2, Field, quark =>
                    Prelude.Take(Usage, 1, a => a.Momentum(), p => Operators.Bilinear(antiquark, spin, quark, p)))));
    }

    // A norm that holds a parameter or a root has no exact square root, so such an operator is left as it is.
    private static Operator Normalise(Operator op) =>
        op.Dot(op).AsRational is { Sign: > 0 } norm ? Scalar.Sqrt(1 / norm) * op : op;

    private static Value Project(Argument label, Argument row, Argument target)
    {
        var (op, number) = (target.Operator(), row.Integer());
        if (op.IsZero)
        {
            return op;
        }

        var momenta = op.Momenta();
        if (momenta is not [var total])
        {
            throw target.Fault(
                Rule.MomentaDiffer,
                $"One term of this operator has the total momentum {momenta[0]} and another has {momenta[1]}.",
                "Only an operator of one total momentum has a little group to project in.");
        }

        var irrep = FindIrrep(label, total);
        return number >= 1 && number <= irrep.Dimension
            ? LittleGroup.Of(total).Project(irrep, number - 1, op)
            : throw row.Fault(
                Rule.UnknownIrrep,
                Invariant($"{irrep.Name} has no row {number}."),
                $"It has {Prose.Count(irrep.Dimension, "row")}, numbered from 1.");
    }
}
