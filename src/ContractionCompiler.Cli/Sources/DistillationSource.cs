using ContractionCompiler.Cli.Contracting;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using Found = ContractionCompiler.Cli.Sources.EigenvectorSource.Found;
using Solved = ContractionCompiler.Cli.Sources.PerambulatorSource.Solved;
using Stored = ContractionCompiler.Cli.Sources.PerambulatorSource.Stored;

namespace ContractionCompiler.Cli.Sources;

/// <summary>The [distillation] table of a run file, and the distilled propagators.</summary>
internal sealed class DistillationSource
{
    private const int HashLength = 12;

    private readonly Section section;
    private readonly EigenvectorSource eigenvectors;
    private readonly SortedDictionary<string, PerambulatorSource> quarks = new(StringComparer.Ordinal);
    private readonly string? keep;

    /// <param name="tables">The table [propagators.NAME] of each distilled propagator.</param>
    public DistillationSource(Section section, IReadOnlyDictionary<string, Section> tables)
    {
        this.section = section.Allow(
            [.. EigenvectorSource.Keys, .. PerambulatorSource.NoiseKeys, "keep", .. tables.Keys]);
        (eigenvectors, keep) = (EigenvectorSource.Read(section), section["keep"]?.Location());
        foreach (var (name, table) in tables)
        {
            quarks[name] = PerambulatorSource.Read(name, table, section);
            if (eigenvectors is Found)
            {
                table["perambulators"]?.Refuse("needs the very 'eigenvectors' that they were made from, as files.");
            }
        }

        if (!quarks.Values.Any(quark => quark is Solved))
        {
            section.Forbid(besides: [.. EigenvectorSource.Keys, "keep"], "is for propagators that are solved.");
        }

        if (keep is not null)
        {
            // Finds an unusable place now, and leaves nothing there.
            OutputFolder.Create(keep).Dispose();
        }
    }

    public bool NeedsGauge => eigenvectors is Found || quarks.Values.Any(quark => quark is Solved);

    public Lattice? Lattice => (eigenvectors as EigenvectorSource.Stored)?.Lattice;

    public IEnumerable<FilePattern> Patterns => quarks.Values.OfType<Stored>()
        .SelectMany(stored => new[] { stored.Pattern, stored.Noise })
        .Prepend((eigenvectors as EigenvectorSource.Stored)?.Pattern)
        .OfType<FilePattern>();

    public IEnumerable<string> Settings =>
        quarks.Select(quark => $"{quark.Key}, distilled: {quark.Value}").Prepend($"eigenvectors: {eigenvectors}");

    public IEnumerable<string> Files(int configuration) =>
        Patterns.SelectMany(pattern => DistillationFiles.Parts(pattern.For(configuration)));

    /// <summary>Refuses the settings that do not suit a lattice.</summary>
    public void Validate(Lattice lattice) => section.Checked(() =>
    {
        if (eigenvectors is Found found)
        {
            LaplacianEigenvectors.Check(lattice, found.Stout, found.Count);
        }

        foreach (var (settings, noise) in quarks.Values.OfType<Solved>())
        {
            settings.Validate(lattice);
            if (((eigenvectors as Found)?.Count ?? (eigenvectors as EigenvectorSource.Stored)?.Count) is { } count)
            {
                noise?.Validate(lattice.T, count);
            }
        }
    });

    /// <summary>Adds one configuration's eigenvectors and perambulators to an input that has any links.</summary>
    public void OpenInto(OpenedInput input, LoadedGauge gauge, WorkOptions work, Action<string> warn)
    {
        if (gauge.Field is { } field)
        {
            Validate(field.Lattice);
        }

        DistillationFileOptions options = new() { Links = input.Links, Warn = warn, Cancellation = work.Cancellation };
        var space = input.Eigenvectors = eigenvectors is Found found
            ? found.Open(KeptAt("eigenvectors", "", gauge) is { } stem ? $"{stem}.h5" : null, options, work)
            : ((EigenvectorSource.Stored)eigenvectors).Open(gauge.Configuration, options);
        foreach (var (name, quark) in quarks)
        {
            input.Distilled[name] = quark is Solved solved
                ? Solve(name, solved, space, gauge, work with { Progress = null })
                : Open((Stored)quark, space, gauge.Configuration, options);
        }
    }

    private static IDistilledQuark Open(
        Stored stored, IEigenvectors space, int configuration, DistillationFileOptions options) =>
        DistillationFiles.OpenPerambulators(stored.Pattern.For(configuration), space, options with
        {
            Noise = stored.Noise?.For(configuration),
            ExpectGamma5Hermitian = stored.IsHermitian,
        });

    private IDistilledQuark Solve(string name, Solved solved, IEigenvectors space, LoadedGauge gauge, WorkOptions work)
    {
        var settings = solved.Settings with { Configuration = gauge.Configuration };
        var quark = Perambulators.Solve(gauge.Field!, space, settings, solved.Noise, work);
        return KeptAt(name, $"{solved}", gauge) is { } folder ? DistillationFiles.Keep(folder, quark, space) : quark;
    }

    // Other settings give another name, so nothing that was kept is ever replaced.
    private string? KeptAt(string name, string settings, LoadedGauge gauge)
    {
        var hash = FileHash.OfText(string.Join('\n', [.. gauge.Settings, $"{eigenvectors}", settings]))[..HashLength];
        var plain = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return keep is null ? null : Path.Combine(keep, $"{plain}-{hash}.{gauge.Configuration}");
    }
}

/// <summary>One configuration's gauge field, if the run has any, and the settings that it comes from.</summary>
internal sealed record LoadedGauge(int Configuration, GaugeField? Field, IEnumerable<string> Settings);
