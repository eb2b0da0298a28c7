using System.Globalization;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Runs;

/// <summary>One configuration's correlators, and what they were made from, under one checksum.</summary>
/// <param name="L">The lattice's spatial extent, if the inputs told it.</param>
/// <param name="Settings">The values behind <see cref="Stamp.Parameters"/>, for people to read.</param>
internal sealed record StoredResult(Measurement Measurement, int? L, Stamp Stamp, IReadOnlyList<string> Settings)
{
    private const string SpecNote = "spec_hash";
    private const string ParametersNote = "parameters_hash";
    private const string InputsNote = "inputs_hash";
    private const string SettingsNote = "parameters";
    private const string ExtentNote = "L";

    public static StoredResult Read(string path, int configuration) => InputGuard.Exempt(() =>
    {
        var measurements = CorrelatorFile.Read(path, out var notes);
        string Note(string name) => notes.GetValueOrDefault(name, "");
        return measurements is [var only] && only.Configuration == configuration && Note(SpecNote) != ""
            ? new StoredResult(
                only,
                int.TryParse(Note(ExtentNote), CultureInfo.InvariantCulture, out var extent) ? extent : null,
                new Stamp(Note(SpecNote), Note(ParametersNote), Note(InputsNote)),
                Note(SettingsNote).Split('\n'))
            : throw InputException.In(path, $"It is not a run's result for configuration {configuration}.");
    });

    /// <param name="files">The hash of each input, by its path.</param>
    public void Write(string path, IReadOnlyDictionary<string, string> files)
    {
        var notes = new Dictionary<string, string>
        {
            [SpecNote] = Stamp.Spec,
            [ParametersNote] = Stamp.Parameters,
            [InputsNote] = Stamp.Inputs,
            [SettingsNote] = string.Join('\n', Settings),
        };
        if (files.Count > 0)
        {
            notes["inputs"] = string.Join('\n', files.Select(file => $"{file.Value}  {file.Key}"));
        }

        if (L is not null)
        {
            notes[ExtentNote] = $"{L}";
        }

        CorrelatorFile.Write(path, [Measurement], notes);
    }

    /// <summary>What differs between its settings and others.</summary>
    public string Changes(IReadOnlyList<string> settings)
    {
        // A line may list many settings, of which few differ.
        static IEnumerable<string> Items(IEnumerable<string> lines) => lines.SelectMany(line => line.Split(", "));
        static string Only(IEnumerable<string> these, IEnumerable<string> those) =>
            string.Join(", ", Items(these).Except(Items(those)).DefaultIfEmpty("the default"));
        return $"then {Only(Settings, settings)}; now {Only(settings, Settings)}";
    }
}
