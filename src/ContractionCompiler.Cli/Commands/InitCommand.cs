using System.CommandLine;
using System.Text.RegularExpressions;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Generator;

namespace ContractionCompiler.Cli.Commands;

internal static partial class InitCommand
{
    private const string Spec = "mesons.wick";

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The project's folder. No file in it is replaced." };
        var command = new Command("init", "Writes a starter project: a spec, a run file, a program and a test.")
        {
            folder,
        };
        command.SetAction(parsed => Write(parsed.GetRequiredValue(folder), terminal));
        return command;
    }

    private static void Write(string path, Terminal terminal)
    {
        using var folder = OutputFolder.Create(path);
        var files = Files(ProjectName(path)).ToList();
        if (files.Find(file => Path.Exists(Path.Combine(path, file.Name))).Name is { } existing)
        {
            throw InputException.In(Path.Combine(path, existing), "This file is in the way. Choose another folder.");
        }

        files.ForEach(file => folder.WriteText(file.Name, file.Text));

        // The project carries the library that matches this tool, so it needs no feed to have it.
        using (var package = File.Create(folder[$"feed/ContractionCompiler.{Tool.Version}.nupkg"]))
        {
            BuiltIn.Open("library.nupkg").CopyTo(package);
        }

        folder.Commit();
        terminal.Output.WriteLine($"""
            Wrote a project in {path}. In that folder:
              wickc run run.toml   takes {Spec} from gauge fields to a report
              dotnet run           calls the generated kernels from Program.cs
              dotnet test          compares the generated code with snapshots/
            """);
    }

    private static IEnumerable<(string Name, string Text)> Files(string project)
    {
        static string Starter(string name) => BuiltIn.Text($"Starter/{name}");
        string[] verbatim = [Spec, "run.toml", "Program.cs", "GeneratedCodeTests.cs"];
        var generated = SpecCompilation.Create(new SpecSource(Spec, Starter(Spec))).Emit();
        return
        [
            .. verbatim.Select(name => (name, Starter(name))),
            ($"{project}.csproj", Starter("Project.csproj.template").Replace("@VERSION@", Tool.Version)),
            ("nuget.config", Starter("nuget.config.template")),
            (".gitignore", Starter("gitignore.template")),
            (".gitattributes", Starter("gitattributes.template")),
            (".vscode/settings.json", Starter("settings.json.template")),
            .. generated.Select(file => ($"snapshots/{Path.ChangeExtension(file.FileName, "verified.cs")}", file.Text)),
        ];
    }

    // A project cannot have the name of a package that it uses.
    private static string ProjectName(string path) =>
        Unusual().Replace(new DirectoryInfo(path).Name, "") is [_, ..] name && !Taken().IsMatch(name) ? name : "Mesons";

    [GeneratedRegex("[^A-Za-z0-9_-]")]
    private static partial Regex Unusual();

    [GeneratedRegex("^(ContractionCompiler|ILGPU|PureHDF|Verify|xunit|testhost|System)$", RegexOptions.IgnoreCase)]
    private static partial Regex Taken();
}
