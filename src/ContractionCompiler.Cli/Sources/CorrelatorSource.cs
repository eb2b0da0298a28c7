using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Sources;

/// <summary>Reads correlators in any format, under the names that an analysis knows them by.</summary>
internal sealed class CorrelatorSource(AnalysisProgram analysis, Terminal terminal)
{
    private readonly string[] names = [.. analysis.Matrices.Select(matrix => matrix.Name)];
    private readonly List<string> warnings = [];

    /// <summary>What the readers have warned of.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    public IReadOnlyList<Measurement> Read(string path) => PyerrorsCorrelators.IsNamedSo(path)
        ? PyerrorsCorrelators.Read(path, names)
        : CorrelatorFile.Read(path, new CorrelatorOptions { Names = names, Warn = Warn });

    /// <summary>One configuration's file. Its name gives the number, which the file may not know.</summary>
    public IEnumerable<Measurement> ReadNumbered(FilePattern files, int configuration)
    {
        var replicas = Read(files.For(configuration));
        return replicas.DistinctBy(measurement => measurement.Configuration).Count() == 1
            ? replicas.Select(measurement => measurement with { Configuration = configuration })
            : throw InputException.In(files.For(configuration), "a numbered file must hold one configuration.");
    }

    /// <summary>Reads a file, a folder, or all that a pattern matches.</summary>
    public (IReadOnlyList<Measurement> Measurements, IReadOnlyList<string> Files) ReadAll(string path)
    {
        var files = new FilePattern(path, problem => InputException.In(path, $"The pattern {problem}"));
        if (Path.Exists(path) || !files.IsNumbered)
        {
            return (Read(path), [path]);
        }

        return files.Numbers.Any()
            ? ([.. files.Numbers.SelectMany(n => ReadNumbered(files, n))], [.. files.Numbers.Select(files.For)])
            : throw files.Fault("matches no file.");
    }

    private void Warn(string problem)
    {
        warnings.Add(problem);
        terminal.Warn(problem);
    }
}
