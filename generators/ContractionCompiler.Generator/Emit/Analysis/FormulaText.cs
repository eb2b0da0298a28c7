using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Amplitudes;
using static ContractionCompiler.Generator.Emit.CodeWriter;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>Writes an amplitude's formulas as C#, with no more brackets than they need.</summary>
internal sealed class FormulaText(ImmutableArray<Channel> channels)
{
    private enum Binding
    {
        Sum,
        Product,
        Atom,
    }

    public string Lambda(Symbolic formula) => $"at => {Write(formula, Binding.Sum)}";

    /// <summary>The local variable that holds a channel.</summary>
    public string Name(Channel channel) => Invariant($"channel{channels.IndexOf(channel) + 1}");

    private static string Named(string name) => $"at[{Literal(name)}]";

    private static (string, Binding) Number(Scalar value)
    {
        var terms = value.ByParameters().Select(term => Term(term.Powers, term.Constant)).DefaultIfEmpty("0").ToList();
        var binding = terms.Count > 1 ? Binding.Sum : terms[0].Contains(' ') ? Binding.Product : Binding.Atom;
        return (string.Join(" + ", terms), binding);
    }

    private static string Term(Sequence<Power> powers, Scalar constant)
    {
        var number = constant.ToComplex();
        var text = constant.IsReal
            ? Real(number.Real)
            : $"new Analysis.ComplexDual(new({Real(number.Real)}, {Real(number.Imaginary)}), 0)";
        text += string.Concat(powers.SelectMany(power =>
            Enumerable.Repeat(
                $" {(power.Exponent > 0 ? '*' : '/')} {Named(power.Parameter)}", Math.Abs(power.Exponent))));
        return text.StartsWith("1 * ", StringComparison.Ordinal) ? text[4..] : text;
    }

    private static string Real(double number) =>
        Math.Abs(number) <= double.MaxValue ? Invariant($"{number:R}") : "double.NaN";

    // C# would hold one without names as a double, which has no methods of ours.
    private static bool IsPlain(Symbolic formula) =>
        formula.Parts.All(part => part is Operation or Pi or Exact { Value.IsConstant: true });

    private string Write(Symbolic formula, Binding needed)
    {
        var (text, binding) = formula switch
        {
            Exact exact => Number(exact.Value),
            Operation { Symbol: '+' or '-' } sum => (Join(sum, Binding.Sum, Binding.Product), Binding.Sum),
            Operation product => (Join(product, Binding.Product, Binding.Atom), Binding.Product),
            _ => (Atom(formula), Binding.Atom),
        };
        return binding < needed ? $"({text})" : text;
    }

    private string Join(Operation operation, Binding left, Binding right) =>
        operation is { Symbol: '-', Left: Exact { Value.IsZero: true } }
            ? $"-({Write(operation.Right, Binding.Sum)})"
            : $"{Write(operation.Left, left)} {operation.Symbol} {Write(operation.Right, right)}";

    private string Atom(Symbolic formula) => formula switch
    {
        FunctionCall call when IsPlain(call.Argument) =>
            $"((Analysis.ComplexDual)({Write(call.Argument, Binding.Sum)})).{call.Function}()",
        FunctionCall call => $"{Write(call.Argument, Binding.Atom)}.{call.Function}()",
        FreeParameter free => Named(free.Name),
        MomentumSquared k2 => $"at.K2({Name(k2.Channel)})",
        EnergySquared => "at.S",
        _ => "double.Pi",
    };
}
