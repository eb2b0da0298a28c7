using System.CommandLine;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Runtime;

namespace ContractionCompiler.Cli.Contracting;

/// <summary>Matches an option's NAME=PATH to the propagators that a spec needs in that form.</summary>
internal static class PropagatorPaths
{
    public static Dictionary<string, string> Match(
        ParseResult parsed,
        AssignmentOption option,
        IReadOnlyList<string> needed,
        ContractionProgram program,
        Terminal terminal,
        Func<string, string>? why = null)
    {
        var paths = option.Assignments(parsed);
        var unused = paths.Keys.Except(needed, paths.Comparer).Select(Unused).ToList();
        if (needed.FirstOrDefault(name => !paths.ContainsKey(name)) is { } missing)
        {
            var request = $"{program.Name} needs the propagator '{missing}'. Give it as {option.Name} {missing}=PATH.";
            throw new InputException(string.Join('\n', [.. unused, request + why?.Invoke(missing)]));
        }

        unused.ForEach(terminal.Warn);
        return needed.ToDictionary(name => name, name => paths[name]);

        string Unused(string name) => program.AllPropagators.Contains(name, paths.Comparer)
            ? $"{program.Name} does not need {option.Name} for the propagator '{name}'."
            : Unknown(name, program);
    }

    public static string Unknown(string name, ContractionProgram program) =>
        $"{program.Name} uses no propagator '{name}'.{Spelling.Hint(name, program.AllPropagators)}";

    extension(ContractionProgram program)
    {
        /// <summary>Those that need vectors, perambulators or both.</summary>
        public IReadOnlyList<string> AllPropagators => [.. program.Propagators.Union(program.DistilledPropagators)];
    }
}
