using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Stages;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>
/// The values that get a member of their own: the outputs, and any unnamed result that is shared, or that is a setting
/// of another stage. All else is written in the chain that uses it.
/// </summary>
internal sealed class PipelineMembers
{
    private readonly Dictionary<StageArgument, string> members = [];

    public PipelineMembers(CompiledSpec spec)
    {
        foreach (var output in spec.Outputs.Where(output => !members.ContainsKey(output.Value)))
        {
            members[output.Value] = output.Member;
        }

        var uses = spec.Calls.SelectMany(call => call.Arguments).SelectMany(Items).ToLookup(argument => argument);
        var settings = new HashSet<StageArgument>(spec.Calls.SelectMany(call => call.Settings));
        var taken = new HashSet<string>(spec.Outputs.Select(output => output.Member)) { spec.ClassName };
        string Name(StageCall call) =>
            Enumerable.Range(1, int.MaxValue).Select(n => Invariant($"{call.Stage.Name}{n}")).First(taken.Add);

        Unnamed =
        [
            .. spec.Calls
                .Where(call => !call.Stage.Result.IsPlain && !members.ContainsKey(call))
                .Where(call =>
                    uses[call].Count() > 1 || settings.Contains(call) || call.Stage == AmplitudeStages.Definition)
                .Select(call => (call, members[call] = Name(call))),
        ];
    }

    public ImmutableArray<(StageCall Call, string Member)> Unnamed { get; }

    public string? Find(StageArgument value) => members.TryGetValue(value, out var member) ? member : null;

    private static IEnumerable<StageArgument> Items(StageArgument argument) =>
        argument is ListArgument list ? list.Items : [argument];
}
