namespace ContractionCompiler.Cli.RunFiles;

/// <summary>A table of a run file. Letter case, hyphens and underscores do not matter in its keys.</summary>
internal sealed class Section(string file, string name, int line)
{
    private const int DeepestNesting = 8;

    private readonly OrderedDictionary<string, Setting> settings = [];

    public IEnumerable<Setting> Settings => settings.Values;

    private string Place => name.Length == 0 ? "the top of the file" : $"[{name}]";

    /// <summary>The value of a key that may be left out.</summary>
    public Setting? this[string key] => settings.GetValueOrDefault(Plain(key));

    public static string Plain(string key) => key.Replace("_", "").Replace("-", "").Trim().ToUpperInvariant();

    public Setting Required(string key) => this[key] ?? throw Fault($"{Place} needs a value for '{key}'.");

    /// <summary>Refuses any other key. It comes before reading, so a misspelt key is not reported as missing.</summary>
    public Section Allow(params string[] keys)
    {
        if (FirstBesides(keys) is not { } unknown)
        {
            return this;
        }

        var hint = Spelling.Hint(unknown.Key, keys) is { Length: > 0 } near
            ? near
            : $" The keys here are {string.Join(", ", keys)}.";
        throw unknown.Fault($"is not a key of {Place}.{hint}");
    }

    /// <summary>Refuses keys that are known, but make no sense together with the others.</summary>
    public void Forbid(string[] besides, string reason)
    {
        if (FirstBesides(besides) is { } misplaced)
        {
            throw misplaced.Fault(reason);
        }
    }

    public InputException Fault(string problem) => InputException.At(file, line, problem);

    /// <summary>Puts this table's place in front of any fault that a library finds in its values.</summary>
    public void Checked(Action check)
    {
        try
        {
            check();
        }
        catch (InputException fault)
        {
            throw Fault(fault.Message);
        }
    }

    public void Add(string key, int keyLine, object? content)
    {
        var setting = new Setting(file, keyLine, key, content);
        if (!settings.TryAdd(Plain(key), setting))
        {
            throw setting.Fault($"is already given on line {this[key]!.Line}.");
        }
    }

    /// <summary>The table under a key, which is added if it is new.</summary>
    public Section Open(string key, int keyLine)
    {
        if (name.Count('.'.Equals) >= DeepestNesting)
        {
            throw InputException.At(file, keyLine, $"tables may be nested at most {DeepestNesting} deep.");
        }

        if (this[key] is null)
        {
            Add(key, keyLine, new Section(file, name.Length == 0 ? key : $"{name}.{key}", keyLine));
        }

        return this[key]!.Section();
    }

    private Setting? FirstBesides(string[] keys) =>
        Settings.FirstOrDefault(setting => !keys.Select(Plain).Contains(Plain(setting.Key)));
}
