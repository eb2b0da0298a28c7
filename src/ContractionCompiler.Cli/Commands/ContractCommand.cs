using System.CommandLine;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Cli.Commands;

internal sealed class ContractCommand(Terminal terminal)
{
    private readonly SpecArgument spec = new();
    private readonly AssignmentOption vectors = new("--vectors", "NAME=PATH", "The all-to-all vectors of a propagator.");
    private readonly SetOption set = new();
    private readonly ContractionSettings settings = new();
    private readonly OutOption output = new("FILE", "The correlators, as .csv or .h5.");

    public static Command Create(Terminal terminal) => new ContractCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("contract", "Computes a spec's correlators on one configuration.") { spec, vectors, set, output };
        settings.Options.ToList().ForEach(command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var (parameters, options) = (set.Read(parsed), settings.Read(parsed, terminal));
        var path = parsed.GetRequiredValue(output);
        CorrelatorFile.RefuseUnwritable(path);
        var program = SpecLoader.Load(parsed.GetRequiredValue(spec), terminal).Member<ContractionProgram>("Contractions");
        var sources = new Dictionary<string, IVectorSource>();
        try
        {
            var reading = new VectorFileOptions { Threads = options.Threads, Warn = terminal.Warn, Cancellation = terminal.Cancellation };
            foreach (var (name, file) in vectors.Assignments(parsed))
            {
                sources[name] = VectorFiles.Open(file, reading);
            }

            var matrices = terminal.Track(
                "Contracting", progress => program.Contract(sources, parameters, options with { Progress = progress }));
            CorrelatorFile.Write(path, [new Measurement(0, matrices)]);
        }
        finally
        {
            sources.Values.ToList().ForEach(source => source.Dispose());
        }
    }
}
