using ContractionCompiler.Generator.Stages;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>
/// Writes a stage call as a chain of methods that reads like the spec's pipe, each under its formula.
/// </summary>
internal sealed class ChainWriter(PipelineMembers members)
{
    private const string Indent = "    ";
    private const int LongestList = 100;

    private readonly Settings settings = new(members);

    /// <summary>A member's body. Its summary has the last formula, which a lone stage need not repeat.</summary>
    public List<string> Body(StageCall call)
    {
        var (lines, own) = (Lines(call), Formulas(call).ToList());
        return lines.Count(IsComment) == own.Count ? lines.FindAll(line => line.TrimStart() != own[0]) : lines;
    }

    private static bool IsComment(string line) => line.TrimStart().StartsWith("//", StringComparison.Ordinal);

    private static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => Indent + line);

    // A stage's own formula, and then those of the models that it is given.
    private static IEnumerable<string> Formulas(StageCall call) => call.Settings
        .OfType<StageCall>()
        .Where(model => model.Stage.Result.IsPlain)
        .Prepend(call)
        .Select(each => $"// {each.Stage.Formula}");

    private static List<string> Ending(List<string> lines, string end) =>
        [.. lines.Take(lines.Count - 1), lines[^1] + end];

    private List<string> Lines(StageCall call) => call.Input is { } input
        ? [.. Value(input), .. Indented(Step(call))]
        : [.. Formulas(call), call.Stage.Owner + settings.Invocation(call)];

    private List<string> Step(StageCall call) => [.. Formulas(call), .. settings.Invocation(call).Split('\n')];

    private List<string> Value(StageArgument value) => value switch
    {
        ListArgument list => Mapped([.. list.Items]),
        StageCall call when members.Find(call) is null => Lines(call),
        _ => [settings.Write(value)],
    };

    // Steps that all the items end with are written once, as the spec's List.map has them.
    private List<string> Mapped(List<StageArgument> items)
    {
        var steps = new List<string>();
        while (items.Count > 1 && CommonLastStep(items) is { } last)
        {
            steps.InsertRange(0, Step(last));
            items = items.ConvertAll(item => ((StageCall)item).Input!);
        }

        List<string> map = [".Select(each => each", .. Indented(steps)];
        return steps.Count == 0 ? Array(items) : [.. Array(items), .. Indented([.. Ending(map, ")"), ".ToList()"])];
    }

    private StageCall? CommonLastStep(List<StageArgument> items)
    {
        var calls = items.OfType<StageCall>()
            .Where(call => members.Find(call) is null && call.Input is not (null or ListArgument))
            .ToList();
        return calls.Count == items.Count && calls.Select(settings.Invocation).Distinct().Count() == 1
            ? calls[0]
            : null;
    }

    private List<string> Array(List<StageArgument> items)
    {
        var values = items.ConvertAll(Value);
        return values.TrueForAll(lines => lines.Count == 1) && values.Sum(lines => lines[0].Length + 2) <= LongestList
            ? [$"new[] {{ {string.Join(", ", values.Select(lines => lines[0]))} }}"]
            : ["new[]", "{", .. Indented(values.SelectMany(lines => Ending(lines, ","))), "}"];
    }
}
