using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace ContractionCompiler.Generator.Tests.Generation;

/// <summary>Whatever a spec calls its module and its outputs, the generated C# compiles.</summary>
public sealed class NameTests
{
    private const string Body = """
        open Std
        let m = correlators [ "a\"<&*/", parameter "2-z" * vectorCurrent (0, 0, 1) rest ]
        let private pions = fitDispersion 3 [ correlators [ "pi", piPlus rest ] ]
        let r =
            [ m |> gevp (parameter "class") |> fitLevels 4 ]
            |> luscher pions
            |> fitPhaseShift gounarisSakurai
            |> lellouchLuscher "a\"<&*/"
            |> fitFormFactor (polynomial 1)
        """;

    private static readonly string[] Awkward =
    [
        "contractions", "analysis", "Contractions", "Contractions_", "Analysis", "Names", "ToString", "Equals",
        "Finalize", "get_Analysis", "__arglist", "m'", "mPrime", "M", "class", "event", "record", "var", "nameof",
        "await", "global", "π", "System", "Runtime", "Generated", "Specs",
    ];

    // The names most likely to clash are those that the class itself uses.
    private static readonly List<string> Used =
    [
        .. Specs.Compile(Body).Emit()
            .Where(file => file.Text.Contains("partial class Spec", StringComparison.Ordinal))
            .SelectMany(file => SyntaxFactory.ParseTokens(file.Text))
            .Where(token => token.RawKind == (int)SyntaxKind.IdentifierToken)
            .Select(token => token.ValueText)
            .Union(Awkward)
            .Where(name => Regex.IsMatch(name, "^(?!(m|r|_)$)")),
    ];

    [Fact]
    public void AnyNameServesForAnOutput()
    {
        var outputs = Used.Select((name, k) => $"let {name} = {(k % 2 == 0 ? "m" : "r")}");
        var assembly = UserProject.Build(new WickFile("names.wick", $"{Body}\n{string.Join('\n', outputs)}"));
        Assert.NotEmpty(assembly.GetType("ContractionCompiler.Specs.Names")!.GetMember("class"));
    }

    [Fact]
    public void AnyNameServesForAModule()
    {
        var specs = Used.Select(name => $"module {name}\n{Body}")
            .Select(text => (Text: text, Specs.Compile(text).ClassName))
            .DistinctBy(spec => spec.ClassName.ToUpperInvariant())
            .ToList();
        var assembly = UserProject.Build(specs.Select(spec => new WickFile($"{spec.ClassName}.wick", spec.Text)));
        Assert.All(specs, spec => Assert.Equal(["light"], assembly.Contractions(spec.ClassName).Propagators));
    }
}
