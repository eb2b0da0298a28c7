using System.Globalization;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Runs;

/// <summary>What a configuration's correlators were made from.</summary>
/// <param name="Settings">The values behind <see cref="Stamp.Parameters"/>, for people to read.</param>
/// <param name="Files">The hash of each input, by its path.</param>
internal sealed record Provenance(
    Stamp Stamp, IReadOnlyList<string> Settings, IReadOnlyDictionary<string, string> Files);

/// <summary>
/// A folder with a correlator file for each finished configuration. Its stamp is inside it, under the same checksum,
/// and it appears in one rename: there is no moment at which a result is partial or mislabelled.
/// </summary>
internal sealed class ResultStore(string folder)
{
    private const string SpecNote = "spec_hash";
    private const string ParametersNote = "parameters_hash";
    private const string InputsNote = "inputs_hash";
    private const string ExtentNote = "L";

    public string LockOf(int configuration) => Path.Combine(folder, $".{configuration}.lock");

    /// <summary>Makes the folder by starting a file in it, so that disposal removes it if it is empty.</summary>
    public IDisposable Reserve() => OutputFile.Create(Path.Combine(folder, "reserved"));

    /// <param name="warn">Told of a result that is there but cannot be read.</param>
    public bool Holds(Job job, Action<string>? warn = null)
    {
        try
        {
            return File.Exists(PathOf(job.Configuration)) && Read(job) is not null;
        }
        catch (InputException damage)
        {
            warn?.Invoke($"{damage.Message} It will be computed again.");
            return false;
        }
    }

    public (Measurement Measurement, int? L) Load(Job job) =>
        Read(job) ?? throw new IOException($"{PathOf(job.Configuration)} was replaced by a run with other settings.");

    public void Save(Measurement measurement, int? extent, Provenance provenance)
    {
        var notes = new Dictionary<string, string>
        {
            [SpecNote] = provenance.Stamp.Spec,
            [ParametersNote] = provenance.Stamp.Parameters,
            [InputsNote] = provenance.Stamp.Inputs,
            ["parameters"] = string.Join('\n', provenance.Settings),
        };
        if (provenance.Files.Count > 0)
        {
            notes["inputs"] = string.Join('\n', provenance.Files.Select(file => $"{file.Value}  {file.Key}"));
        }

        if (extent is not null)
        {
            notes[ExtentNote] = $"{extent}";
        }

        CorrelatorFile.Write(PathOf(measurement.Configuration), [measurement], notes);
    }

    private (Measurement, int?)? Read(Job job)
    {
        var measurements = CorrelatorFile.Read(PathOf(job.Configuration), out var notes);
        string Note(string name) => notes.GetValueOrDefault(name, "");
        return measurements is [var only] && only.Configuration == job.Configuration
            && new Stamp(Note(SpecNote), Note(ParametersNote), Note(InputsNote)) == job.Stamp
                ? (only, int.TryParse(Note(ExtentNote), CultureInfo.InvariantCulture, out var extent) ? extent : null)
                : null;
    }

    private string PathOf(int configuration) => Path.Combine(folder, $"{configuration}.h5");
}
