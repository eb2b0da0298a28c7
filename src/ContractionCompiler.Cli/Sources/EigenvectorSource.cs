using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Cli.Sources;

/// <summary>What the [distillation] table of a run file says of the eigenvectors.</summary>
internal abstract record EigenvectorSource
{
    public static readonly string[] Keys = ["eigenvectors", "stout", "use-eigenvectors", "lattice"];

    public static EigenvectorSource Read(Section section)
    {
        var given = section.Required("eigenvectors");
        if (given.Content is string text && !int.TryParse(text, out _))
        {
            section["stout"]?.Refuse("is for eigenvectors that are found, but these are read from files.");
            return new Stored(
                FilePattern.Read(given),
                section["use-eigenvectors"]?.Integer(least: 1),
                section["lattice"] is { } lattice ? GaugeSource.ReadLattice(lattice) : null);
        }

        (section["use-eigenvectors"] ?? section["lattice"])?.Refuse("is for eigenvectors that are read from files.");
        return new Found(given.Integer(least: 1), section["stout"] is { } stout ? ReadStout(stout) : default);
    }

    private static Stout ReadStout(Setting setting) =>
        setting.Items() is [var rho, var steps] && rho.Number() is >= 0 and <= 1
            ? new Stout(rho.Number(), steps.Integer())
            : throw setting.Fault("must list ρ, from 0 to 1, and the number of steps, as in [0.12, 10].");

    internal sealed record Stored(FilePattern Pattern, int? Count, Lattice? Lattice) : EigenvectorSource
    {
        public IEigenvectors Open(int configuration, DistillationFileOptions options) => DistillationFiles
            .OpenEigenvectors(Pattern.For(configuration), options with { Count = Count, Lattice = Lattice });

        public override string ToString() => $"read, with Count = {Count}, Lattice = {Lattice}";
    }

    internal sealed record Found(int Count, Stout Stout) : EigenvectorSource
    {
        /// <param name="keptAt">The file that holds them if they were ever found before, or null.</param>
        public IEigenvectors Open(string? keptAt, DistillationFileOptions options, WorkOptions work)
        {
            if (!File.Exists(keptAt))
            {
                var found = LaplacianEigenvectors.Find(options.Links!, Stout, Count, work);
                found.Warnings.ToList().ForEach(warning => options.Warn?.Invoke(warning));
                if (keptAt is null)
                {
                    return found;
                }

                DistillationFiles.WriteEigenvectors(keptAt, found);
            }

            return DistillationFiles.OpenEigenvectors(keptAt, options);
        }

        public override string ToString() =>
            FormattableString.Invariant($"the lowest {Count}, after {Stout.Steps} stout steps of {Stout.Rho:R}");
    }
}
