using System.CommandLine;
using System.Globalization;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Contracting;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Commands;

internal sealed class ContractCommand(Terminal terminal)
{
    private readonly SpecArgument spec = new();
    private readonly InputOptions inputs = new();
    private readonly SetOption set = new();
    private readonly ContractionSettings settings = new();
    private readonly OutOption output = new("FILE", "The correlators, as .csv or .h5.") { Required = false };

    private readonly Option<int> configuration = new("--config")
    {
        HelpName = "N",
        Description = "The configuration's number, which labels the correlators. By default 0.",
    };

    private readonly Option<string> export = new("--export-fields")
    {
        HelpName = "DIR",
        Description = "Writes the meson fields in Hadrons' layout. Then --out may be left out.",
    };

    private readonly Option<bool> list = new("--list-fields")
    {
        Description = "Only lists the meson fields that the spec needs, by Hadrons' names.",
    };

    public static Command Create(Terminal terminal) => new ContractCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("contract", "Computes a spec's correlators on one configuration.") { spec };
        List<Option> options = [.. inputs.Options, set, configuration, output, export, list, .. settings.Options];
        options.ForEach(command.Add);
        command.SetAction(parsed => (parsed.GetValue(list) ? ListFields : (Action<ParseResult>)Run)(parsed));
        return command;
    }

    private void ListFields(ParseResult parsed)
    {
        var program = SpecLoader.Load(parsed.GetRequiredValue(spec), terminal).Contractions;
        program.RequirePlainFields();
        var rows = program.Fields.Select(field => new[] { field.W, field.V, MesonFieldLayout.FileName(field) });
        terminal.Table([["W", "V", "file"], .. rows]);
    }

    // Every mistake that can be seen without the data is refused before they are opened, which may take minutes.
    private void Run(ParseResult parsed)
    {
        var (parameters, options) = (set.Read(parsed), settings.Read(parsed, terminal));
        var (path, exportTo) = (parsed.GetValue(output), parsed.GetValue(export));
        inputs.Note(parsed);
        RefuseOutputs(path, exportTo);
        var loaded = SpecLoader.Load(parsed.GetRequiredValue(spec), terminal);
        RefuseParameters(loaded, parameters, areNeeded: path is not null);
        var program = loaded.Contractions;
        var job = new ContractJob(program, inputs.Read(parsed, program, terminal), options, terminal);

        if (exportTo is not null)
        {
            job = job.ExportFields(exportTo);
        }

        if (path is not null)
        {
            var matrices = job.Contract(parameters);
            var measurement = new Measurement(parsed.GetValue(configuration), matrices);
            CorrelatorFile.Write(path, [measurement], Notes(loaded, parameters, options));
            BiasWarning.Give(matrices, terminal.Warn);
        }
    }

    private static void RefuseOutputs(string? path, string? exportTo)
    {
        if (path is null && exportTo is null)
        {
            throw new InputException("Give --out FILE for correlators, or --export-fields DIR for meson fields.");
        }

        if (path is not null)
        {
            CorrelatorFile.RefuseUnwritable(path);
        }

        if (exportTo is not null)
        {
            OutputFolder.Create(exportTo).Dispose();
        }
    }

    // The analysis's parameters are accepted too, so that one list of them serves every command.
    private static void RefuseParameters(LoadedSpec loaded, Parameters parameters, bool areNeeded)
    {
        var own = loaded.Contractions.ParameterNames;
        string[] usable = [.. own, ContractJob.Extent];
        if (parameters.Names.Except(usable, StringComparer.OrdinalIgnoreCase).Any())
        {
            parameters.RefuseUnknown([.. usable, .. loaded.Analysis.ParameterNames]);
        }

        foreach (var name in areNeeded ? own : [])
        {
            _ = parameters[name];
        }
    }

    private static Dictionary<string, string> Notes(LoadedSpec loaded, Parameters given, ContractionOptions options) =>
        new(ContractionSettings.Estimator(options).ToDictionary())
        {
            ["spec"] = Path.GetFileName(loaded.Path),
            ["contractions"] = loaded.Contractions.Fingerprint,
            ["parameters"] = string.Join(' ', loaded.Contractions.ParameterNames
                .Select(name => $"{name}={given[name].ToString(CultureInfo.InvariantCulture)}").DefaultIfEmpty("none")),
            ["precision"] = options.Precision.ToString().ToLowerInvariant(),
        };
}
