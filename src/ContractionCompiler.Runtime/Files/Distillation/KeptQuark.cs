using ContractionCompiler.Runtime.Distillation;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Stores each class of source slices when it is first solved, and reads it after that.</summary>
internal sealed class KeptQuark(string folder, IDistilledQuark quark, IEigenvectors eigenvectors)
    : IDistilledQuark, IProvenance
{
    public string Name => quark.Name;

    public DistilledSources Sources => quark.Sources;

    public bool IsGamma5Hermitian => quark.IsGamma5Hermitian;

    public bool HasSolutions => quark.HasSolutions;

    public IReadOnlyDictionary<string, object> Notes => Provenance.Of(quark);

    public bool Holds(int timeClass) => quark.Holds(timeClass);

    public IDistilledBlock Take(int timeClass, bool withSolutions)
    {
        var path = Path.Combine(folder, $"class-{timeClass}.h5");
        if (File.Exists(path))
        {
            var kept = Open(path);
            return (withSolutions ? quark : kept).Take(timeClass, withSolutions);
        }

        // The file is started first, so that a folder that cannot be written to costs no solves.
        var content = new PerambulatorContent { Slices = [.. Sources.SlicesOf(timeClass)] };
        using var writer = PerambulatorFileWriter.Create(path, quark, eigenvectors, content);
        return quark.Take(timeClass, withSolutions).HandTo(block =>
        {
            writer.Write(timeClass, block);
            writer.Commit();
            return block;
        });
    }

    public void Dispose() => quark.Dispose();

    private IDistilledQuark Open(string path)
    {
        var kept = DistillationFiles.OpenPerambulators(path, eigenvectors);
        return Provenance.Difference(kept, quark) is { } difference
            ? throw InputException.In(path, $"It was kept from another calculation: {difference}.")
            : kept;
    }
}
