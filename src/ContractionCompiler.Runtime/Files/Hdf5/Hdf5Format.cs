using PureHDF;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>One of our own layouts, which a file names in its attributes "format" and "version".</summary>
internal sealed record Hdf5Format(string Name, int Version)
{
    public H5File NewFile() => new() { Attributes = { ["format"] = Name, ["version"] = Version } };

    /// <summary>Whether a file is in this layout. A newer version of it is refused.</summary>
    public bool Matches(Hdf5File file, string owner = "/")
    {
        if (file.Attribute(owner, "format") is not [var name] || name != Name)
        {
            return false;
        }

        return file.WholeNumber(owner, "version") switch
        {
            var version when version > Version => throw file.File.Error(
                $"It is version {version} of '{Name}', and this wickc reads up to version {Version}. Update wickc."),
            >= 1 => true,
            _ => throw file.File.Error($"It is damaged: it says that it holds '{Name}', but not in which version."),
        };
    }

    public override string ToString() => $"{Name}, version {Version}";
}
