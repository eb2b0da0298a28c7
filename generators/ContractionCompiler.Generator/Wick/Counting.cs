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
}
