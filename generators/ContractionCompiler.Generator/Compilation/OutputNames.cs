using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Compilation;

/// <summary>A matrix or an analysis result, and the name that it is written under.</summary>
internal sealed record NamedValue(string Name, Value Value, string Documentation, Span Span);

/// <summary>
/// Decides what a spec puts out. A matrix or result with a top-level name keeps it. One in a top-level list, or a
/// matrix that is only passed to a stage, is numbered after the declaration that holds it: pions_1, pions_2.
/// </summary>
internal sealed class OutputNames
{
    private readonly List<NamedValue> outputs = [];
    private readonly HashSet<string> taken;
    private readonly HashSet<object> named = [];
    private readonly List<Value> notPeriodic = [];
    private readonly HashSet<Value> visited = [];
    private readonly ILookup<object, Definition> hidden;

    public OutputNames(Module module)
    {
        var exports = module.Exports.ToList();
        var direct = exports.Where(definition => IsOutput(definition.Value)).ToList();
        taken = [.. direct.Select(definition => definition.Name.Name)];
        named.UnionWith(direct.Select(definition => Identity(definition.Value)));
        hidden = module.Definitions.Where(each => each.Value is MatrixValue).ToLookup(each => Identity(each.Value));
        foreach (var definition in exports)
        {
            Search(definition.Value, definition, isListed: true, depth: 0);
            if (IsOutput(definition.Value))
            {
                Add(definition.Name.Name, definition.Value, definition);
            }
        }
    }

    /// <summary>A matrix that is declared not periodic anywhere is so everywhere, and keeps its name.</summary>
    public IReadOnlyList<NamedValue> Outputs
    {
        get
        {
            var names = outputs.ToLookup(output => Identity(output.Value));
            HashSet<NamedValue> declared = [.. notPeriodic.Select(matrix => Holding(matrix, names))];
            return outputs.ConvertAll(output => output.Value is MatrixValue m && declared.Contains(Holding(m, names))
                ? output with { Value = new MatrixValue(m.Basis with { IsPeriodic = false }, m.IsAveraged, m.Span) }
                : output);
        }
    }

    /// <summary>Matrices are the same if their contents are, however often they were built.</summary>
    public static object Identity(Value value) =>
        value is MatrixValue matrix ? (matrix.Basis, matrix.IsAveraged) : value;

    /// <summary>
    /// The output whose data a stage reads. Equal matrices may hold different data in a file from elsewhere, as when
    /// two smearings are given the same operators, so one that has a name of its own reads that.
    /// </summary>
    public static NamedValue Holding(Value matrix, ILookup<object, NamedValue> names) =>
        names[Identity(matrix)].OrderBy(output => Origin(output.Value) != Origin(matrix)).First();

    private static object Origin(Value matrix) => ((MatrixValue)matrix).Basis.Origin;

    private static bool IsOutput(Value value) => value is MatrixValue or StageValue { Stage.Result.IsPlain: false };

    private void Search(Value value, Definition owner, bool isListed, int depth)
    {
        if (depth > Limits.Nesting)
        {
            var message = Invariant($"The lists and stages here are nested more than {Limits.Nesting} levels deep.");
            throw new SpecException(Rule.TooDeep, message, "Look for a fold that runs away.", owner.Name.Span);
        }

        if (value is MatrixValue { Basis.IsPeriodic: false })
        {
            notPeriodic.Add(value);
        }

        var parts = value switch
        {
            ListValue list => list.Items,
            TupleValue tuple => tuple.Items,
            StageValue call => call.Arguments,
            _ => [],
        };
        foreach (var part in visited.Add(value) ? parts : [])
        {
            Search(part, owner, isListed && value is not StageValue, depth + 1);
        }

        if ((value is MatrixValue || (isListed && IsOutput(value))) && named.Add(Identity(value)))
        {
            // A private or shadowed matrix keeps its own name if that is free.
            var source = hidden[Identity(value)].FirstOrDefault() ?? owner;
            var names = Enumerable.Range(1, int.MaxValue).Select(n => Invariant($"{source.Name.Name}_{n}"));
            Add((source == owner ? names : names.Prepend(source.Name.Name)).First(taken.Add), value, source);
        }
    }

    private void Add(string name, Value value, Definition definition)
    {
        outputs.Add(new(name, value, definition.Binding.Documentation, definition.Name.Span));
        if (outputs.Count > Limits.Outputs)
        {
            throw Limits.Exceeded(Limits.Outputs, "matrices and results in a spec").At(definition.Name.Span);
        }
    }
}
