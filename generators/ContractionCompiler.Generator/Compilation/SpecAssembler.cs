using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Amplitudes;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Stages;
using ContractionCompiler.Generator.Syntax;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Compilation;

/// <summary>Contracts a spec's matrices and joins its stage calls into a graph.</summary>
internal sealed class SpecAssembler(IReadOnlyList<NamedValue> outputs, DiagnosticBag diagnostics)
{
    private readonly Contractor contractor = new();
    private readonly ILookup<object, NamedValue> names = outputs.ToLookup(output => OutputNames.Identity(output.Value));
    private readonly Dictionary<NamedValue, CompiledMatrix> matrices = [];
    private readonly Dictionary<(string Stage, Sequence<StageArgument> Arguments), StageCall> calls = [];
    private readonly Dictionary<Value, StageArgument> nodes = [];

    public CompiledSpec Assemble(ParsedSpec spec, FlavourNames flavours)
    {
        var needVacuum = VacuumInputs();
        foreach (var output in outputs.Where(output => output.Value is MatrixValue))
        {
            matrices[output] = Contract(output, needVacuum.Contains(OutputNames.Identity(output.Value)));
        }

        var identifiers = new Identifiers(spec.Module.Name, outputs.Select(output => output.Name));
        ImmutableArray<Output> members =
        [
            .. outputs.Select(output => new Output(
                output.Name,
                identifiers.Member(output.Name),
                output.Documentation,
                matrices.TryGetValue(output, out var matrix) ? new MatrixArgument(matrix) : Node(output.Value))),
        ];
        return new(
            identifiers.ClassName,
            spec.Documentation,
            [.. members.Select(member => member.Value).OfType<MatrixArgument>().Select(argument => argument.Matrix)],
            [.. calls.Values.OrderBy(call => call.Index)],
            members,
            flavours,
            contractor);
    }

    private HashSet<object> VacuumInputs()
    {
        HashSet<object> found = [];
        HashSet<(Value, bool)> visited = [];
        void Visit(Value value, bool wanted)
        {
            if (value is MatrixValue && wanted)
            {
                found.Add(OutputNames.Identity(value));
            }

            var (call, list) = (value as StageValue, value as ListValue);
            foreach (var part in visited.Add((value, wanted)) ? call?.Arguments ?? list?.Items ?? [] : [])
            {
                Visit(part, call?.Stage.NeedsVacuum ?? wanted);
            }
        }

        outputs.ToList().ForEach(output => Visit(output.Value, wanted: false));
        return found;
    }

    private CompiledMatrix Contract(NamedValue output, bool withVacuum)
    {
        var value = (MatrixValue)output.Value;
        static List<(string, Operator)> Entries(IEnumerable<NamedOperator> operators) =>
            [.. operators.Select(each => (each.Name, each.Operator))];
        try
        {
            var (basis, name) = (value.Basis, output.Name);
            var matrix = contractor.Contract(name, Entries(basis.Sinks), Entries(basis.Sources), value.IsAveraged);
            return new(output.Documentation, value, matrix)
            {
                Vacuum = withVacuum
                    ? contractor.Contract($"{name}.vacuum", Entries(basis.Operators), null, value.IsAveraged)
                    : null,
            };
        }
        catch (SpecException fault)
        {
            throw fault.At(output.Span);
        }
    }

    private StageArgument Node(Value value) => nodes.GetOrAdd(value, _ => value switch
    {
        NumberValue number => new NumberArgument(number.Number),
        TextValue text => new TextArgument(text.Text),
        TupleValue { Items: [NumberValue x, NumberValue y, NumberValue z] } =>
            new TripleArgument(x.Number, y.Number, z.Number),
        ListValue list => new ListArgument(new([.. list.Items.Select(Node)])),
        StageValue call => Call(call),
        PartValue<AmplitudeModel> amplitude => new AmplitudeArgument(amplitude.Part),
        _ => new MatrixArgument(matrices[OutputNames.Holding(value, names)]),
    });

    private StageCall Call(StageValue value)
    {
        Sequence<StageArgument> arguments = new([.. value.Arguments.Select(Node)]);
        if (calls.TryGetValue((value.Stage.Name, arguments), out var known))
        {
            return known;
        }

        Limits.Require(calls.Count + 1, Limits.StageCalls, "stages in a spec");
        var call = new StageCall(calls.Count, value.Stage, arguments, names[value].FirstOrDefault()?.Name);
        calls.Add((value.Stage.Name, arguments), call);
        if (StageChecks.Fault(call) is var (message, hint))
        {
            diagnostics.Add(Rule.StageInput, value.Span, message, hint);
        }

        return call;
    }
}
