namespace ContractionCompiler.Analysis;

/// <summary>A function's value and its derivative, which arithmetic carries along.</summary>
internal readonly record struct Dual(double Value, double Slope)
{
    public static implicit operator Dual(double constant) => new(constant, 0);

    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.Slope + b.Slope);

    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.Slope - b.Slope);

    public static Dual operator *(double a, Dual b) => new(a * b.Value, a * b.Slope);

    public static Dual operator *(Dual a, Dual b) =>
        new(a.Value * b.Value, a.Slope * b.Value + a.Value * b.Slope);

    public static Dual operator /(Dual a, Dual b)
    {
        var quotient = a.Value / b.Value;
        return new(quotient, (a.Slope - quotient * b.Slope) / b.Value);
    }

    /// <summary>The quantity by which derivatives are taken.</summary>
    public static Dual Variable(double value) => new(value, 1);

    public static Dual Sqrt(Dual x)
    {
        var root = Math.Sqrt(x.Value);
        return new(root, x.Slope / (2 * root));
    }
}
