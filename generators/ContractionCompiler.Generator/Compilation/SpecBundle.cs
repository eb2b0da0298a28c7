using System.Text.RegularExpressions;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Compilation;

/// <summary>A spec and every file that it opens, directly or not: all that its generated code depends on.</summary>
/// <param name="Files">The spec itself comes first.</param>
internal sealed record SpecBundle(Sequence<ParsedSpec> Files)
{
    public ParsedSpec Root => Files[0];

    /// <summary>The path of an earlier spec in the same project whose class would have the same name.</summary>
    public string? Namesake { get; init; }

    /// <param name="find">Gives the spec at a normalised path, or null if there is none.</param>
    public static SpecBundle Gather(ParsedSpec root, Func<string, ParsedSpec?> find)
    {
        List<ParsedSpec> files = [root];
        Dictionary<string, ParsedSpec?> known = new() { [Normalise(root.Source.Path)] = root };
        ParsedSpec? Load(string path) => known.GetOrAdd(path, find);
        for (var k = 0; k < files.Count; k++)
        {
            foreach (var open in files[k].Declarations.OfType<Open>().Where(open => !StandardLibrary.Owns(open)))
            {
                if (files.Count <= Limits.OpenedFiles
                    && Candidates(files[k], open).Select(Load).FirstOrDefault(spec => spec is not null) is { } opened
                    && !files.Contains(opened))
                {
                    files.Add(opened);
                }
            }
        }

        return new(Files: new([.. files]));
    }

    /// <summary>One spelling for each path: forward slashes, and no "." or needless "..".</summary>
    public static string Normalise(string path)
    {
        List<string> parts = [];
        foreach (var part in path.Split('/', '\\').Where(part => part != "."))
        {
            if (part == ".." && parts is [.., not (".." or "")])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                parts.Add(part);
            }
        }

        return string.Join("/", parts);
    }

    public ImmutableArray<ParsedSpec> Resolve(ParsedSpec opener, Open open) => StandardLibrary.Owns(open)
        ? StandardLibrary.Find(open.Target)
        : [.. Candidates(opener, open).SelectMany(FilesAt).Take(1)];

    public SpecException NotFound(ParsedSpec opener, Open open)
    {
        if (Files.Count > Limits.OpenedFiles)
        {
            return Limits.Exceeded(Limits.OpenedFiles, "opened files");
        }

        var library = StandardLibrary.Modules.Select(module => module.Module.Name).ToList();
        var tried = Candidates(opener, open).Select(path => path[(path.LastIndexOf('/') + 1)..]);
        var qualified = $"{StandardLibrary.Name}.{open.Target}";
        var listing = $"The library has {Prose.Series(library)}.";
        var hint = StandardLibrary.Owns(open) ? Prose.Suggest(open.Target, library, listing)
            : library.Contains(qualified) ? $"Did you mean '{qualified}'?"
            : open.IsPath ? "The path starts from this file's folder; in a project, the file must be one of its specs."
            : $"Looked beside this file for {Prose.Series(tried)}.";
        return new(Rule.UnknownModule, $"There is no '{open.Target}' to open.", hint);
    }

    private IEnumerable<ParsedSpec> FilesAt(string path) => Files.Where(file => Normalise(file.Source.Path) == path);

    // The module TwoPions is in TwoPions.wick, two-pions.wick or twopions.wick.
    private static IEnumerable<string> Candidates(ParsedSpec opener, Open open)
    {
        var folder = Regex.Replace(opener.Source.Path, @"[^/\\]*$", "");
        var hyphenated = Regex.Replace(open.Target, @"(?<=[\p{Ll}0-9])(?=\p{Lu})", "-");
        string[] stems = [open.Target, hyphenated.ToLowerInvariant(), open.Target.ToLowerInvariant()];
        return open.IsPath
            ? [Normalise(Regex.IsMatch(open.Target, @"^([/\\]|[A-Za-z]:)") ? open.Target : folder + open.Target)]
            : stems.Distinct().Select(stem => Normalise($"{folder}{stem}.wick"));
    }
}
