using System.CommandLine;

namespace ContractionCompiler.Cli.Hosting;

/// <summary>An option whose values are NAME=VALUE. It may be repeated, or be followed by several of them.</summary>
internal class AssignmentOption : Option<string[]>
{
    public AssignmentOption(string name, string form, string description)
        : base(name)
    {
        HelpName = form;
        Description = description;
    }

    /// <summary>Repeats the option before each further NAME=VALUE, so that a plain argument may follow them.</summary>
    public static List<string> Expand(IReadOnlyList<string> arguments, Command root)
    {
        var names = root.Subcommands.SelectMany(command => command.Options).OfType<AssignmentOption>()
            .Select(option => option.Name).ToHashSet();
        var expanded = new List<string>();
        foreach (var argument in arguments)
        {
            if (expanded is [.., var option, _] && names.Contains(option) && argument is not ['-', ..]
                && argument.Contains('='))
            {
                expanded.Add(option);
            }

            expanded.Add(argument);
        }

        return expanded;
    }

    /// <summary>The values by name, whose letter case does not matter.</summary>
    public Dictionary<string, string> Assignments(ParseResult parsed)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in parsed.GetValue(this) ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                throw new InputException($"{Name} {text}: expected {HelpName}.");
            }

            if (!values.TryAdd(name, value) && values[name] != value)
            {
                throw new InputException($"{Name} {text}: '{name}' is already given as {values[name]}.");
            }
        }

        return values;
    }
}
