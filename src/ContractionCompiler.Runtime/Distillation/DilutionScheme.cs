using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Runtime.Distillation;

/// <summary>How slices, spins or eigenvectors are sorted into classes, each with sources of its own.</summary>
public readonly partial record struct DilutionScheme
{
    // With no count, each index is a class.
    private readonly int? count;
    private readonly bool isInterlaced;

    private DilutionScheme(int count, bool isInterlaced) => (this.count, this.isInterlaced) = (count, isInterlaced);

    /// <summary>A class for each index.</summary>
    public static DilutionScheme Full => default;

    /// <summary>One class for all.</summary>
    public static DilutionScheme None => Blocks(1);

    /// <summary>So many classes, each a run of neighbours.</summary>
    public static DilutionScheme Blocks(int classes) => new(classes, isInterlaced: false);

    /// <summary>So many classes, which take the indices in turn.</summary>
    public static DilutionScheme Interlaced(int classes) => new(classes, isInterlaced: classes != 1);

    /// <summary>Reads "full", "none", "block 4" or "interlace 4", or the short forms F, N, B4 and I4.</summary>
    /// <param name="text">The text.</param>
    /// <param name="refuse">Makes the error from a problem, and says where the text was.</param>
    public static DilutionScheme Parse(string text, Func<string, Exception> refuse)
    {
        if (Notation().Match(text) is not { Success: true, Groups: var parts })
        {
            throw refuse("expected full, none, \"block N\" or \"interlace N\", where N is the number of classes.");
        }

        return parts["full"].Success ? Full
            : parts["none"].Success ? None
            : parts["block"].Success ? Blocks(Classes())
            : Interlaced(Classes());

        int Classes() => int.Parse(parts["classes"].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => count switch
    {
        null => "full",
        1 => "none",
        _ => $"{(isInterlaced ? "interlace" : "block")} {count}",
    };

    /// <summary>The class of each index. Classes are numbered in the order in which they first occur.</summary>
    /// <param name="extent">The number of indices.</param>
    /// <param name="what">What they are, in the plural.</param>
    internal int[] Classes(int extent, string what)
    {
        var (classes, interlaced) = (count ?? extent, isInterlaced);
        return classes >= 1 && classes <= extent
            ? [.. Enumerable.Range(0, extent).Select(k => interlaced ? k % classes : k * classes / extent)]
            : throw new InputException($"{extent} {what} cannot be diluted into {classes} classes.");
    }

    [GeneratedRegex(
        @"^\s*((?<full>f(ull)?)|(?<none>n(one)?)"
            + @"|((?<block>b(locks?)?)|i(nterlaced?)?)[\s-]*(?<classes>[0-9]{1,6}))\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Notation();
}
