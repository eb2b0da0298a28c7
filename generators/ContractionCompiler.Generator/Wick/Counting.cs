namespace ContractionCompiler.Generator.Wick;

internal static class Counting
{
    /// <summary>
    /// The ways to permute equal items among themselves: the product of n! over each n that are equal.
    /// </summary>
    public static double Orders<T>(IEnumerable<T> items) => items
        .GroupBy(item => item)
        .SelectMany(alike => Enumerable.Range(1, alike.Count()))
        .Aggregate(1.0, (product, n) => product * n);

    /// <summary>The ways to pair off any number of a things with as many of b others: Σk C(a,k) C(b,k) k!.</summary>
    public static double Pairings(int a, int b)
    {
        var (sum, term) = (1.0, 1.0);
        for (var k = 0; k < Math.Min(a, b); k++)
        {
            term = term * (a - k) * (b - k) / (k + 1);
            sum += term;
        }

        return sum;
    }
}
