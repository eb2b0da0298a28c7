using PureHDF;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>One of our own layouts, which a file names in its attributes "format" and "version".</summary>
internal sealed record Hdf5Format(string Name, int Version)
{
    public H5File NewFile() => new() { Attributes = { ["format"] = Name, ["version"] = Version } };

    /// <summary>Whether a file is in this layout. A newer version of it is refused.</summary>
    public bool Matches(Hdf5File file) =>
        file.Attribute("/", "format") is [var name] && name == Name && Accepts(file, file.WholeNumber("/", "version"));

    /// <summary>True, unless it refuses the version.</summary>
    public bool Accepts(Hdf5File file, int? version) => version switch
    {
        _ when version > Version => throw file.File.Error(
            $"It is version {version} of '{Name}', and this wickc reads up to version {Version}. Update wickc."),
        >= 1 => true,
        _ => throw file.File.Error($"It is damaged: it says that it holds '{Name}', but not in which version."),
    };

    /// <summary>This layout in the version that a file of it has.</summary>
    public Hdf5Format In(Hdf5File file) => this with { Version = file.WholeNumber("/", "version") ?? Version };

    public override string ToString() => $"{Name}, version {Version}";
}
