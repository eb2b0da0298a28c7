using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Cli.Contracting;

/// <summary>Opens the files of one configuration, and runs a spec's contractions on them.</summary>
internal sealed class ContractJob(
    ContractionProgram program, Inputs inputs, ContractionOptions options, Terminal terminal)
{
    /// <summary>The parameter that gives the spatial extent, which Hadrons' meson fields lack.</summary>
    public const string Extent = "L";

    public IReadOnlyList<CorrelatorMatrix> Contract(Parameters parameters)
    {
        if (inputs.Fields is null)
        {
            return WithInput("Contracting", (input, tracked) =>
            {
                WarnOfOtherExtent(parameters, input.Lattice);
                return program.Contract(input.Checked(terminal.Warn), parameters, tracked);
            });
        }

        using var fields = MesonFieldReader.Open(inputs.Fields, program.Fields, new MesonFieldOptions
        {
            L = parameters.Find(Extent),
            Propagators = inputs.Modes,
            Warn = terminal.Warn,
            Cancellation = terminal.Cancellation,
        });
        return terminal.Track(
            "Contracting", progress => program.Contract(fields, parameters, options with { Progress = progress }));
    }

    /// <summary>Writes the meson fields, and returns the job that goes on from them.</summary>
    public ContractJob ExportFields(string folder)
    {
        if (inputs.Fields is not null)
        {
            throw new InputException("--export-fields needs --vectors, not --fields.");
        }

        program.RequirePlainFields();
        return WithInput("Building meson fields", (input, tracked) =>
        {
            var (vectors, isSingle) = (input.Vectors, options.Precision == Precision.Single);
            using var writer = MesonFieldWriter.Create(folder, program.Fields, vectors, isSingle);
            program.ExportFields(vectors, writer, tracked);
            writer.Commit();

            // The fields record their low modes, and are already divided by the hits.
            var exported = inputs with
            {
                Fields = MesonFieldLayout.FoldersIn(folder, program.Fields),
                Modes = new Dictionary<string, VectorFileOptions>(),
            };
            return new ContractJob(program, exported, options, terminal);
        });
    }

    private void WarnOfOtherExtent(Parameters parameters, Lattice? lattice)
    {
        if (parameters.Find(Extent) is { } given && lattice is not null && Sources.Extent.Of(lattice) != given)
        {
            terminal.Warn(FormattableString.Invariant(
                $"L is given as {given}, but the vectors are on {lattice}, and momenta follow their lattice."));
        }
    }

    private T WithInput<T>(string title, Func<OpenedInput, ContractionOptions, T> work)
    {
        using var input = new OpenedInput();
        inputs.Smearing.OpenInto(input);
        foreach (var (name, path) in inputs.Vectors)
        {
            input.Vectors[name] = VectorFiles.Open(path, inputs.Modes.GetValueOrDefault(name, new()) with
            {
                Threads = options.Threads,
                Warn = terminal.Warn,
                Cancellation = terminal.Cancellation,
            });
        }

        return terminal.Track(title, progress => work(input, options with { Progress = progress }));
    }
}
