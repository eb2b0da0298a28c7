using System.CommandLine;
using ContractionCompiler.Cli.Commands;

namespace ContractionCompiler.Cli.Hosting;

/// <summary>The <c>wickc</c> command line, from arguments to exit status.</summary>
internal static class Tool
{
    public static string Version => typeof(Tool).Assembly.GetName().Version!.ToString(fieldCount: 3);

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            var root = Commands(terminal);
            var expanded = arguments.Count == 0 ? ["--help"] : AssignmentOption.Expand(arguments, root);

            // A path may begin with @, so that does not name a file of more arguments.
            var parsed = root.Parse(expanded, new ParserConfiguration { ResponseFileTokenReplacer = null });
            Usage.Check(parsed);
            return InputGuard.Watch(() => parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            }));
        }
        catch (Exception exception)
        {
            var failure = Failure.Of(exception);
            terminal.Error.WriteLine(failure.Message);
            return failure.Status;
        }
    }

    private static RootCommand Commands(Terminal terminal) =>
        new("Compiles lattice QCD operators into contraction kernels and an analysis, and runs them.")
        {
            RunCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            EmitCommand.Create(terminal),
            PropagatorsCommand.Create(terminal),
            ContractCommand.Create(terminal),
            AnalyseCommand.Create(terminal),
            PhasesCommand.Create(terminal),
            SpectrumCommand.Create(terminal),
            InspectCommand.Create(terminal),
            DevicesCommand.Create(terminal),
            InitCommand.Create(terminal),
        };
}
