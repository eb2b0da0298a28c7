using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Lists of named operators, and the correlation matrices made from them.</summary>
internal static class MatrixBuiltins
{
    public static void AddTo(Prelude prelude)
    {
        prelude.Function("correlators [ \"name\", operator; … ]", Read.Any, list => Between(list, list));
        prelude.Function("correlatorsBetween sinks sources", Read.Any, Read.Any, Between);
        prelude.Function("averageRotations matrix", Read.Matrix, m => new MatrixValue(m.Basis, true, m.Span));
        prelude.Function(
            "notPeriodic matrix", Read.Matrix, m =>
                new MatrixValue(m.Basis with { IsPeriodic = false }, m.IsAveraged, m.Span));
        prelude.Function("expectIrrep \"irrep\" matrix", Read.Label, Read.Matrix, ExpectIrrep);
        prelude.Function("independent [ \"name\", operator; … ]", Entries, Independent);
    }

    private static MatrixValue Between(Argument sinks, Argument sources)
    {
        var rows = Entries(sinks);
        var basis = new BasisChecks(sinks.Evaluator).Build(rows, sinks.Equals(sources) ? rows : Entries(sources));
        return new(basis, false, sinks.Evaluator.Site);
    }

    private static List<Entry> Entries(Argument list) =>
    [
        .. from item in list.List()
           let pair = item.Tuple(2, "a name and an operator, with a comma between")
           let place = pair[0].Origin.Source.IsLibrary ? list.Evaluator.Site : pair[0].Origin
           select new Entry(pair[0].Text(), (pair[1] with { Span = place }).Operator(), place),
    ];

    private static MatrixValue ExpectIrrep(Argument label, MatrixValue matrix)
    {
        if (matrix.Basis.NonZero.Any())
        {
            var irrep = OperatorBuiltins.FindIrrep(label, matrix.Basis.Momentum);
            new BasisChecks(label.Evaluator).ExpectIrrep(matrix.Basis, irrep, label);
        }

        return matrix;
    }

    // Those that remain under one name are told apart by primes.
    private static ListValue Independent(List<Entry> entries)
    {
        var span = new OperatorSpan();
        HashSet<string> names = [];
        string Unique(string name) => names.Add(name) ? name : Unique(name + "'");
        return new(entries
            .Where(entry => span.TryAdd(entry.Operator))
            .Select(entry => new TupleValue([new TextValue(Unique(entry.Name), entry.Span), entry.Operator])));
    }
}
