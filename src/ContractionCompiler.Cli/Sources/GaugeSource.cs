using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Cli.Sources;

/// <summary>The [gauge] table of a run file.</summary>
internal abstract class GaugeSource
{
    private const int LargestExtent = 1024;

    public virtual FilePattern? Pattern => null;

    /// <summary>The lattice, where it is known before any file is read.</summary>
    public virtual Lattice? Lattice => null;

    public virtual IEnumerable<string> Settings => [];

    /// <param name="folder">Where generated fields are kept.</param>
    public static GaugeSource Read(Section section, string folder, int threads)
    {
        section.Allow("files", "lattice", "action", "beta", "thermalisation", "separation", "over-relaxations", "seed");
        if (section["files"] is { } files)
        {
            section.Forbid(
                besides: ["files", "lattice"], "is for a generated ensemble, but this one is read from 'files'.");
            return new Stored(FilePattern.Read(files), section["lattice"] is { } stated ? ReadLattice(stated) : null);
        }

        var lattice = section["lattice"]
            ?? throw section.Fault("[gauge] needs 'files' to read, or a 'lattice' to fill.");
        var plain = new EnsembleSettings(ReadLattice(lattice), section.Required("beta").Positive());
        var settings = plain with
        {
            Action = section["action"]?.Choice<GaugeAction>() ?? plain.Action,
            Thermalisation = section["thermalisation"]?.Integer() ?? plain.Thermalisation,
            Separation = section["separation"]?.Integer(least: 1) ?? plain.Separation,
            OverRelaxations = section["over-relaxations"]?.Integer() ?? plain.OverRelaxations,
            Seed = section["seed"]?.Integer() ?? plain.Seed,
        };
        section.Checked(settings.Validate);
        return new GeneratedGauge(settings, folder, threads);
    }

    public abstract GaugeField Load(int configuration, CancellationToken cancellation);

    public static Lattice ReadLattice(Setting setting) =>
        setting.Items().Select(extent => extent.Content is string ? 0 : extent.Integer(2, LargestExtent)).ToList()
            is [> 0 and var x, > 0 and var y, > 0 and var z, > 0 and var t]
            ? new Lattice(x, y, z, t)
            : throw setting.Fault("must list four extents, with time last, as in [8, 8, 8, 24].");

    private sealed class Stored(FilePattern pattern, Lattice? stated) : GaugeSource
    {
        public override FilePattern Pattern => pattern;

        public override Lattice? Lattice => stated;

        public override IEnumerable<string> Settings => stated is null ? [] : [$"gauge: on {stated}"];

        public override GaugeField Load(int configuration, CancellationToken cancellation) =>
            GaugeFile.Read(pattern.For(configuration), stated);
    }
}
