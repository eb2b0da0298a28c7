using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Emit;

/// <summary>The shapes, legs, orbits and operators that a plan uses, each with its C# name, in order of use.</summary>
internal sealed class DiagramNames
{
    public DiagramNames(Plan plan, PlanNames names)
    {
        Joins =
        [
            .. plan.ShapePairs
                .SelectMany(pair => plan.Contractor.Join(pair.Sink, pair.Source))
                .Select(joined => (joined.Sink.Legs, joined.Source.Legs))
                .Distinct(),
        ];
        Shapes = Numbered("shape", plan.ShapePairs.SelectMany(pair => new[] { pair.Sink, pair.Source }));
        Legs = Numbered("legs", Joins.SelectMany(join => new[] { join.Sink, join.Source }));
        Orbits = Numbered("orbit", plan.Operators.Values.Select(op => op.Orbit?.Steps).OfType<Sequence<int>>());
        foreach (var matrix in plan.Matrices)
        {
            Name(matrix, matrix.Sinks, "");
            Name(matrix, matrix.Sources, "Dagger");
        }

        void Name(ContractedMatrix matrix, IEnumerable<MatrixEntry> entries, string suffix)
        {
            foreach (var entry in entries)
            {
                var name = $"{PlanNames.Capitalised(matrix.Name)}_{PlanNames.Capitalised(entry.Name)}{suffix}";
                Operators.GetOrAdd(entry.Operator, _ => names.Unique(name));
            }
        }
    }

    /// <summary>The legs that are joined in some diagram.</summary>
    public List<(Legs Sink, Legs Source)> Joins { get; }

    public Dictionary<Shape, string> Shapes { get; }

    public Dictionary<Legs, string> Legs { get; }

    public Dictionary<Sequence<int>, string> Orbits { get; }

    public Dictionary<FactoredOperator, string> Operators { get; } = [];

    private static Dictionary<T, string> Numbered<T>(string stem, IEnumerable<T> items)
        where T : notnull =>
        items.Distinct().Select((item, n) => (item, n))
            .ToDictionary(each => each.item, each => Invariant($"{stem}{each.n + 1}"));
}
