using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime;

namespace ContractionCompiler.Cli.Sources;

/// <summary>One configuration's correlators, and its lattice if the input tells it.</summary>
internal sealed record Contracted(IReadOnlyList<CorrelatorMatrix> Matrices, Lattice? Lattice);

/// <summary>Where a run gets each configuration's meson fields: from propagators, or ready made.</summary>
internal interface IFieldOrigin
{
    /// <summary>The patterns that name its files. A generated ensemble has none.</summary>
    IEnumerable<FilePattern> Patterns { get; }

    /// <summary>The lattice, where it is known before any file is read.</summary>
    Lattice? Lattice => null;

    /// <summary>Every setting that affects the result, as text.</summary>
    IEnumerable<string> Settings { get; }

    /// <summary>Every file or folder that one configuration is read from, with propagators in a given order.</summary>
    IEnumerable<string> Files(int configuration, IEnumerable<string> order);

    Contracted Contract(
        int configuration, ContractionProgram program, Parameters parameters, ContractionOptions options);
}
