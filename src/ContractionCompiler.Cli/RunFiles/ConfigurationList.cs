using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Cli.RunFiles;

/// <summary>Reads a number, a range such as "100..200" or "100..20..200" as in a spec, or a list of these.</summary>
internal static partial class ConfigurationList
{
    public const int Longest = 1_000_000;

    public static IReadOnlyList<int> Read(Setting setting)
    {
        var numbers = new SortedSet<int>();
        foreach (var number in setting.Items().SelectMany(Numbers))
        {
            if (!numbers.Add(number))
            {
                throw setting.Fault($"names {number} twice.");
            }

            if (numbers.Count > Longest)
            {
                throw setting.Fault($"may name at most {Longest} configurations.");
            }
        }

        return numbers.Count > 0 ? [.. numbers] : throw setting.Fault("names no configuration.");
    }

    private static IEnumerable<int> Numbers(Setting item)
    {
        if (item.Content is not string text)
        {
            return [item.Integer()];
        }

        var range = Range().Match(text.Replace(" ", ""));
        var first = Part(range, "first") ?? throw item.Fault(
            $"cannot be \"{text}\". Write \"FIRST..LAST\", \"FIRST..STEP..LAST\", or a list such as [10, 20].");
        var (step, last) = (Part(range, "step") ?? 1, Part(range, "last") ?? first);
        return step > 0 && last >= first
            ? Enumerable.Range(0, (last - first) / step + 1).Select(k => first + k * step)
            : throw item.Fault($"cannot be \"{text}\": a range runs upwards, as \"FIRST..STEP..LAST\".");
    }

    private static int? Part(Match range, string name) =>
        range.Groups[name] is { Success: true } part ? int.Parse(part.Value, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"^(?<first>[0-9]{1,9})((\.\.(?<step>[0-9]{1,9}))?\.\.(?<last>[0-9]{1,9}))?$")]
    private static partial Regex Range();
}
