namespace ContractionCompiler.Analysis.Tests;

internal static class Close
{
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected));

    /// <summary>Asserts a value to its last printed digit, and its error to 3%.</summary>
    public static void AsPrinted(double value, double error, double lastDigit, Estimate actual)
    {
        Assert.Equal(value, actual.Value, lastDigit / 2);
        Assert.Equal(error, actual.Error, 0.03 * error + lastDigit / 2);
    }
}
