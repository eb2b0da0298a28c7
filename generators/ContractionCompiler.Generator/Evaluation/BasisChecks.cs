using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>An operator as it is listed, with the place of its name.</summary>
internal sealed record Entry(string Name, Operator Operator, Span Span);

/// <summary>What a careful colleague would check before some operators go into one correlation matrix.</summary>
internal sealed class BasisChecks(Evaluator evaluator)
{
    private bool failed;

    public Basis Build(IReadOnlyList<Entry> sinks, IReadOnlyList<Entry> sources)
    {
        CheckNames(sinks);
        if (!ReferenceEquals(sinks, sources))
        {
            CheckNames(sources);
        }

        List<Entry> entries =
            [.. sinks, .. sources.Where(source => !sinks.Contains(source) && !IsAmong(sinks, source))];
        var momentum = Common(entries, Operators.Momenta, p => $"the total momentum {p}", Rule.MomentaDiffer,
            "Momentum is conserved, so put each total momentum in a matrix of its own.");
        Common(entries, Operators.Charges, evaluator.Flavours.Describe, Rule.FlavoursDiffer,
            "Flavour is conserved; check the order of the quarks in each bilinear.");
        StopIfFailed();

        var named = entries.ToDictionary(
            op => op.Name, op => new NamedOperator(op.Name, op.Operator, new(op.Operator, momentum), op.Span));
        var basis = new Basis(
            momentum, [.. sinks.Select(op => named[op.Name])], [.. sources.Select(op => named[op.Name])]);
        WarnOfDependence(basis);
        WarnOfIsospin(basis);
        WarnOfDecoupling(basis);
        return basis;
    }

    public void ExpectIrrep(Basis basis, Irrep expected, Argument label)
    {
        var wrong = basis.NonZero
            .Where(each => each.Numbers.Rotations.Irreps is not [var only] || only != expected)
            .GroupBy(each => Describe(each.Numbers.Rotations.Irreps), each => $"'{each.Name}'");
        foreach (var names in wrong)
        {
            Report(
                Rule.WrongIrrep,
                label.Origin,
                $"{Prose.Series(names)} {(names.Count() == 1 ? "lies" : "lie")} in {names.Key}, "
                + $"not in {label.Text()}, at the total momentum {basis.Momentum}.",
                "Check the label, the momenta and the relative signs, or use project.");
        }

        StopIfFailed();
    }

    private static string Describe(ImmutableArray<Irrep> irreps) => irreps is [var only]
        ? $"{only.Name} (also called {only.Names[1]})"
        : $"a mixture of {Prose.Series(irreps.Select(irrep => irrep.Name))}";

    private void CheckNames(IReadOnlyList<Entry> entries)
    {
        Limits.Require(entries.Count, Limits.Operators, "operators in a matrix");
        if (entries.Count == 0)
        {
            Report(Rule.OperatorNames, null, "This matrix has no operators.", "Check the list, or raise its cut-off.");
        }

        HashSet<string> seen = [];
        foreach (var (name, _, span) in entries)
        {
            if (name.Length == 0 || name != name.Trim() || name.Any(char.IsControl))
            {
                Report(Rule.OperatorNames, span, "This cannot name an operator.",
                    "Use visible text, with no space at its ends.");
            }
            else if (!seen.Add(name))
            {
                Report(Rule.OperatorNames, span, $"Two operators are called '{name}'.", "Give each its own name.");
            }
        }
    }

    private bool IsAmong(IReadOnlyList<Entry> sinks, Entry source)
    {
        var namesake = sinks.FirstOrDefault(sink => sink.Name == source.Name);
        if (namesake is not null && !namesake.Operator.Equals(source.Operator))
        {
            Report(Rule.OperatorNames, source.Span, $"'{source.Name}' is one operator as a sink, and another here.",
                "A name in both lists is one operator; give this one its own.");
        }

        return namesake is not null;
    }

    // The one value of a conserved quantity that every term of every operator must have.
    private T? Common<T>(
        IEnumerable<Entry> entries,
        Func<Operator, List<T>> valuesOf,
        Func<T, string> describe,
        Rule rule,
        string hint)
    {
        (string Name, T Value)? first = null;
        foreach (var (name, op, span) in entries.Where(entry => !entry.Operator.IsZero))
        {
            var values = valuesOf(op);
            if (values.Count > 1)
            {
                var both = $"{describe(values[0])} and another has {describe(values[1])}";
                Report(rule, span, $"One term of '{name}' has {both}.", hint);
            }
            else if ((first ??= (name, values[0])) is var (firstName, value) && !Equals(value, values[0]))
            {
                var both = $"{describe(values[0])}, but '{firstName}' has {describe(value)}";
                Report(rule, span, $"'{name}' has {both}.", hint);
            }
        }

        return first is { } found ? found.Value : default;
    }

    private void WarnOfDependence(Basis basis)
    {
        var span = new OperatorSpan();
        foreach (var (name, op, _, place) in basis.Operators)
        {
            if (op.IsZero)
            {
                Report(Rule.Vanishes, place, $"'{name}' is zero, and so are its row and column.",
                    "Its terms cancel, or it has no part in the irrep and row that it was projected on.");
            }
            else if (basis.AtBothEnds.Any(each => each.Name == name) && !span.TryAdd(op))
            {
                Report(Rule.Dependent, place, $"'{name}' is a linear combination of the operators before it.",
                    "The matrix will be singular; remove it, or pass the list through independent.");
            }
        }
    }

    private void WarnOfIsospin(Basis basis)
    {
        static string Values(NamedOperator each) => Prose.Series(each.Numbers.TwiceIsospins.Select(Isospin.Format));
        var pure = basis.NonZero.FirstOrDefault(each => each.Numbers.TwiceIsospins.Length == 1);
        foreach (var each in basis.NonZero)
        {
            // At one end only, a mixture is usual: the other end picks its part, as in a three-point function.
            if (each.Numbers.TwiceIsospins.Length > 1 && basis.AtBothEnds.Contains(each))
            {
                Report(Rule.MixedIsospin, each.Span, $"'{each.Name}' mixes the isospins {Values(each)}.",
                    "Check its relative signs and Clebsch-Gordan coefficients.");
            }
            else if (pure is not null && !each.Numbers.TwiceIsospins.Contains(pure.Numbers.TwiceIsospins[0]))
            {
                Report(Rule.MixedIsospin, each.Span,
                    $"'{each.Name}' has isospin {Values(each)}, but '{pure.Name}' has {Values(pure)}.",
                    "They cannot mix; check its relative signs.");
            }
        }
    }

    private void WarnOfDecoupling(Basis basis)
    {
        var first = basis.NonZero.FirstOrDefault();
        foreach (var each in basis.NonZero.Skip(1))
        {
            if (Difference(first.Numbers, each.Numbers) is { } difference)
            {
                Report(Rule.Decoupled, each.Span, $"'{first.Name}' and '{each.Name}' {difference}.",
                    "Their correlator averages to zero; check the gamma matrices and the relative signs.");
            }
        }
    }

    private static string? Difference(QuantumNumbers a, QuantumNumbers b)
    {
        var (left, right) = (a.Rotations, b.Rotations);
        if (!a.TwiceIsospins.Intersect(b.TwiceIsospins).Any())
        {
            // That has its own warning.
            return null;
        }

        if (!left.Irreps.Intersect(right.Irreps).Any())
        {
            return $"lie in different irreps, {Names(left)} and {Names(right)}";
        }

        return (left.Row, right.Row) is (int r, int s) && r != s
            ? Invariant($"lie in different rows of {Names(left)}, {r} and {s}")
            : a.GParity * b.GParity == -1 ? "have opposite G-parities" : null;
    }

    private static string Names(IrrepContent content) => string.Join(" + ", content.Irreps.Select(irrep => irrep.Name));

    private void Report(Rule rule, Span? span, string message, string hint)
    {
        failed |= !rule.IsWarning;
        evaluator.Report(rule, span, message, hint);
    }

    private void StopIfFailed()
    {
        if (failed)
        {
            throw new AlreadyReportedException();
        }
    }
}
