using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Runtime.Files;

/// <summary>A set of files whose names differ in one number, such as that of a slice. Any one stands for all.</summary>
internal static class NumberedFiles
{
    /// <summary>The files beside a path that differ from it only in the group 'k' of a pattern.</summary>
    public static SortedDictionary<int, string> Like(string path, Regex pattern) =>
        Like(Path.GetFileName(path), pattern, Directory.EnumerateFiles(FolderOf(path)));

    /// <summary>Those of some files whose names differ from a given one only in the group 'k' of a pattern.</summary>
    public static SortedDictionary<int, string> Like(string name, Regex pattern, IEnumerable<string> paths)
    {
        var number = pattern.Match(name).Groups["k"];
        var (before, after) = (name[..number.Index], name[(number.Index + number.Length)..]);
        var sibling = new Regex($"^{Regex.Escape(before)}([0-9]{{1,6}}){Regex.Escape(after)}$");
        var found = new SortedDictionary<int, string>();
        foreach (var path in paths)
        {
            if (sibling.Match(Path.GetFileName(path)) is { Success: true } match
                && Number(match.Groups[1]) is var k && !found.TryAdd(k, path))
            {
                throw InputException.In(path, $"It has the same number as {found[k]}.");
            }
        }

        return found;
    }

    public static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    public static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";
}
