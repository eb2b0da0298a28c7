using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Runtime;

/// <summary>The time slices t0 that a correlator is averaged over.</summary>
public sealed partial class SourceSlices
{
    private readonly (int First, int Step, int? Last)[] runs;

    private SourceSlices(params (int First, int Step, int? Last)[] runs) => this.runs = runs;

    /// <summary>Every slice.</summary>
    public static SourceSlices All { get; } = Every(1);

    /// <summary>These slices, counted from 0.</summary>
    public static SourceSlices Of(params IEnumerable<int> slices) => new([.. slices.Select(t => (t, 1, (int?)t))]);

    /// <summary>Every so many slices, to the end of the lattice.</summary>
    public static SourceSlices Every(int step, int first = 0) =>
        step >= 1 ? new((first, step, null)) : throw new InputException("Source slices must be at least 1 apart.");

    /// <summary>Reads "all", "every 4", "every 4 from 1", or slices and ranges such as "0, 8, 20..23".</summary>
    /// <param name="text">The text.</param>
    /// <param name="refuse">Makes the error from a problem, and says where the text was.</param>
    public static SourceSlices Parse(string text, Func<string, Exception> refuse)
    {
        static int Number(Group group) => group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;
        if (Spaced().Match(text) is { Success: true, Groups: var spaced })
        {
            return spaced["step"].Success ? Every(Number(spaced["step"]), Number(spaced["first"])) : All;
        }

        var items = text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(item => Range().Match(item));
        (int First, int Step, int? Last)[] runs =
        [
            .. items.Select(item => item.Success
                ? (Number(item.Groups["first"]), 1, Number(item.Groups[item.Groups["last"].Success ? "last" : "first"]))
                : (0, 1, -1)),
        ];
        return runs.Length > 0 && runs.All(run => run.First <= run.Last)
            ? new(runs)
            : throw refuse("expected slices such as 0,8,20..23, or \"every 4\", or \"every 4 from 1\".");
    }

    /// <summary>The slices on a lattice that has so many, ascending.</summary>
    public IReadOnlyList<int> On(int timeExtent)
    {
        if (runs.Length == 0 || runs.Any(run => run.First < 0 || (run.Last ?? run.First) >= timeExtent))
        {
            throw new InputException($"The source slices are '{this}', but the lattice has 0 to {timeExtent - 1}.");
        }

        int[] slices =
            [.. runs.SelectMany(run => Enumerable.Sequence(run.First, run.Last ?? timeExtent - 1, run.Step)).Order()];
        return slices.CountBy(t => t).FirstOrDefault(each => each.Value > 1) is { Value: > 1, Key: var twice }
            ? throw new InputException($"The source slice {twice} is given twice.")
            : slices;
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => string.Join(",", runs.Order().Select(run => run switch
    {
        (0, 1, null) => "all",
        (var first, var step, null) => FormattableString.Invariant($"every {step} from {first}"),
        (var first, _, var last) => FormattableString.Invariant($"{first}{(last > first ? $"..{last}" : "")}"),
    }));

    [GeneratedRegex(
        @"^\s*(all|every\s+(?<step>[1-9][0-9]{0,5})(\s+from\s+(?<first>[0-9]{1,6}))?)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Spaced();

    [GeneratedRegex(@"^(?<first>[0-9]{1,6})((\.\.|-)(?<last>[0-9]{1,6}))?$")]
    private static partial Regex Range();
}
