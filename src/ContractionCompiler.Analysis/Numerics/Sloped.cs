namespace ContractionCompiler.Analysis;

/// <summary>A function's value and its derivative, which arithmetic carries along.</summary>
internal readonly record struct Sloped(double Value, double Slope)
{
    public static implicit operator Sloped(double constant) => new(constant, 0);

    public static Sloped operator +(Sloped a, Sloped b) => new(a.Value + b.Value, a.Slope + b.Slope);

    public static Sloped operator -(Sloped a, Sloped b) => new(a.Value - b.Value, a.Slope - b.Slope);

    public static Sloped operator *(double a, Sloped b) => new(a * b.Value, a * b.Slope);

    public static Sloped operator *(Sloped a, Sloped b) =>
        new(a.Value * b.Value, a.Slope * b.Value + a.Value * b.Slope);

    public static Sloped operator /(Sloped a, Sloped b)
    {
        var quotient = a.Value / b.Value;
        return new(quotient, (a.Slope - quotient * b.Slope) / b.Value);
    }

    /// <summary>The quantity by which derivatives are taken.</summary>
    public static Sloped Variable(double value) => new(value, 1);

    public static Sloped Sqrt(Sloped x)
    {
        var root = Math.Sqrt(x.Value);
        return new(root, x.Slope / (2 * root));
    }
}
