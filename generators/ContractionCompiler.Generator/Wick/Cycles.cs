using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

internal static class Cycles
{
    /// <summary>A trace is cyclic, so it is turned, by whole steps, to start wherever it reads least.</summary>
    public static Sequence<T> Canonical<T>(IReadOnlyList<T> items, int step = 1)
        where T : IEquatable<T>, IComparable<T>
    {
        var best = 0;
        for (var start = step; start < items.Count; start += step)
        {
            var order = 0;
            for (var k = 0; order == 0 && k < items.Count; k++)
            {
                order = items[(start + k) % items.Count].CompareTo(items[(best + k) % items.Count]);
            }

            best = order < 0 ? start : best;
        }

        var turned = new T[items.Count];
        for (var k = 0; k < turned.Length; k++)
        {
            turned[k] = items[(best + k) % turned.Length];
        }

        return new(turned);
    }
}
