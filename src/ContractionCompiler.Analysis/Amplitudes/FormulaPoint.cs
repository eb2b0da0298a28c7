namespace ContractionCompiler.Analysis;

/// <summary>A function of s and of named masses and parameters.</summary>
public delegate ComplexDual AmplitudeFormula(FormulaPoint at);

/// <summary>Where a formula is evaluated: an s, and a value for each name.</summary>
public readonly struct FormulaPoint
{
    private readonly NamedValues values;
    private readonly string? varied;

    /// <summary>Derivatives are by the name <paramref name="varied"/>, or by s if that is null.</summary>
    internal FormulaPoint(NamedValues values, System.Numerics.Complex s, string? varied = null) =>
        (this.values, this.varied, S) = (values, varied, new(s, varied is null ? 1 : 0));

    /// <summary>s = E*².</summary>
    public ComplexDual S { get; }

    /// <summary>A mass or a parameter.</summary>
    public ComplexDual this[string name] => new(values[name], name == varied ? 1 : 0);

    /// <summary>k² of a channel, which is negative below its threshold.</summary>
    public ComplexDual K2(ScatteringChannel channel) =>
        TwoMesons.MomentumSquared(S, this[channel.FirstMass], this[channel.SecondMass]);
}

/// <summary>The numbers that formulas name. They are few, so a search is quicker than a hash.</summary>
internal sealed class NamedValues(string[] names, double[] values)
{
    public double this[string name]
    {
        get
        {
            for (var i = 0; i < names.Length; i++)
            {
                if (names[i] == name)
                {
                    return values[i];
                }
            }

            throw new InputException($"A formula uses '{name}', which is not among its masses and parameters.");
        }
    }

    public static NamedValues From(IEnumerable<string> names, Func<string, double> valueOf)
    {
        string[] distinct = [.. names.Distinct()];
        return new(distinct, [.. distinct.Select(valueOf)]);
    }

    /// <summary>These, with some more that take precedence.</summary>
    public NamedValues With(IReadOnlyList<FreeParameter> more, double[] moreValues) =>
        new([.. more.Select(each => each.Name), .. names], [.. moreValues, .. values]);
}
