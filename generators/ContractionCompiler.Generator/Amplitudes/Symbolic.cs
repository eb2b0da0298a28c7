using System.Numerics;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Amplitudes;

/// <summary>A formula in s, masses and parameters. It is compiled, and gets its value at run time.</summary>
internal abstract record Symbolic
{
    private const int MostTerms = 10_000;
    private const int Deepest = 200;

    private readonly int terms;
    private readonly int depth;
    private readonly Sequence<Symbolic> operands;

    protected Symbolic(params Symbolic[] operands)
    {
        this.operands = new(operands);
        terms = 1 + operands.Sum(operand => operand.terms);
        depth = 1 + operands.Select(operand => operand.depth).Append(0).Max();
        Limits.Require(terms, MostTerms, "terms in a formula");
        Limits.Require(depth, Deepest, "levels in a formula");
    }

    /// <summary>Itself and all that it is made of.</summary>
    public IEnumerable<Symbolic> Parts => operands.SelectMany(operand => operand.Parts).Prepend(this);

    /// <summary>The masses and run-time parameters that it names.</summary>
    public IEnumerable<string> Given => Parts.SelectMany(part => (part as Exact)?.Value.Parameters ?? []);

    /// <summary>Its value at arbitrary values of all its names. Formulas that agree in this are the same.</summary>
    public abstract Complex Sample { get; }

    protected static Complex Arbitrary(string name) => Scalar.Parameter(name).ToComplex();
}

/// <summary>An exact number, which may hold masses and run-time parameters.</summary>
internal sealed record Exact(Scalar Value) : Symbolic
{
    public override Complex Sample => Value.ToComplex();
}

internal sealed record Pi : Symbolic
{
    public override Complex Sample => Math.PI;
}

/// <summary>s = E*².</summary>
internal sealed record EnergySquared : Symbolic
{
    public override Complex Sample => Arbitrary("s = E*²");
}

/// <summary>k² in a channel.</summary>
internal sealed record MomentumSquared(Channel Channel) : Symbolic
{
    public override Complex Sample => Arbitrary($"k² of {Channel.Name}");
}

/// <summary>A number that a fit determines.</summary>
internal sealed record FreeParameter(string Name, Symbolic Start) : Symbolic
{
    public override Complex Sample => Arbitrary(Name);
}

/// <param name="Symbol">One of + - * /.</param>
internal sealed record Operation(char Symbol, Symbolic Left, Symbolic Right) : Symbolic(Left, Right)
{
    public override Complex Sample => Symbol switch
    {
        '+' => Left.Sample + Right.Sample,
        '-' => Left.Sample - Right.Sample,
        '*' => Left.Sample * Right.Sample,
        _ => Left.Sample / Right.Sample,
    };

    /// <summary>
    /// The operation, with constants worked out, and without the zeros and ones that sums and powers start from.
    /// </summary>
    public static Symbolic Of(char symbol, Symbolic left, Symbolic right) => (symbol, left, right) switch
    {
        ('/', _, Exact { Value.IsZero: true }) =>
            throw new SpecException(Rule.BadValue, "This divides by zero.", "Check the value of the divisor."),
        (_, Exact { Value: { IsConstant: true } x }, Exact { Value: { IsConstant: true } y }) =>
            new Exact(symbol switch { '+' => x + y, '-' => x - y, '*' => x * y, _ => x / y }),
        ('+', Exact { Value.IsZero: true }, _) => right,
        ('+' or '-', _, Exact { Value.IsZero: true }) => left,
        ('*' or '/', Exact { Value.IsZero: true }, _) => left,
        ('*', Exact one, _) when one.Value.Equals(Scalar.One) => right,
        ('*' or '/', _, Exact one) when one.Value.Equals(Scalar.One) => left,
        _ => new Operation(symbol, left, right),
    };
}

internal enum Elementary
{
    Sqrt,
    Log,
    Exp,
}

internal sealed record FunctionCall(Elementary Function, Symbolic Argument) : Symbolic(Argument)
{
    public override Complex Sample => Function switch
    {
        Elementary.Sqrt => Complex.Sqrt(Argument.Sample),
        Elementary.Log => Complex.Log(Argument.Sample),
        _ => Complex.Exp(Argument.Sample),
    };
}
