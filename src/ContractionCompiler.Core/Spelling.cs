#if GENERATOR
namespace ContractionCompiler.Generator.Diagnostics;

internal static class Spelling
#else
namespace ContractionCompiler;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
#endif
{
    /// <summary>" Did you mean 'x'?" for the nearest of <paramref name="known"/>, or "" if none is near.</summary>
    public static string Hint(string name, IEnumerable<string> known)
    {
        var allowed = Math.Max(1, (name.Length + 1) / 3);
        var nearest = known
            .Where(candidate => Math.Abs(candidate.Length - name.Length) <= allowed)
            .Select(candidate => (Name: candidate, Edits: Edits(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Edits <= allowed)
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    // Insertions, deletions, replacements and swaps of neighbours each count as one edit.
    private static int Edits(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var replace = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(replace, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
