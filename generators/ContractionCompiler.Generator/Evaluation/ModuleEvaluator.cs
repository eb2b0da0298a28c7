using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Evaluation.Builtins;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>A top-level name and its value.</summary>
internal sealed record Definition(NamePattern Name, Value Value, Binding Binding);

/// <summary>What a file defines, in order and including names that were later shadowed.</summary>
/// <param name="IsComplete">False if a part could not be read, so that any name might have been defined there.</param>
internal sealed record Module(ImmutableArray<Definition> Definitions, bool IsComplete = true)
{
    /// <summary>What the rest of the world sees: the last definition of each name, unless it is private.</summary>
    public IEnumerable<Definition> Exports => Definitions
        .GroupBy(definition => definition.Name.Name, (_, shadowing) => shadowing.Last())
        .Where(definition => !definition.Binding.IsPrivate)
        .OrderBy(definition => definition.Name.Span.Start);
}

/// <summary>Evaluates a spec from top to bottom, and each file that it opens once.</summary>
internal sealed class ModuleEvaluator(SpecBundle bundle, DiagnosticBag diagnostics)
{
    private static readonly Module Missing = new([], IsComplete: false);

    private readonly Evaluator evaluator = new(diagnostics);

    // Null while a file is being evaluated.
    private readonly Dictionary<ParsedSpec, Module?> modules = [];

    public FlavourNames Flavours => evaluator.Flavours;

    public Module Evaluate(ParsedSpec spec)
    {
        modules[spec] = null;
        spec.Diagnostics.ToList().ForEach(diagnostics.Add);
        var (scope, knowsAllNames) = (Prelude.Scope, true);
        List<Definition> definitions = [];
        foreach (var declaration in spec.Declarations.TakeWhile(_ => !diagnostics.IsFull(ofErrors: true)))
        {
            if (declaration is Open open)
            {
                var opened = Open(spec, open);
                knowsAllNames &= opened.IsComplete;
                scope = opened.Exports.Aggregate(scope, (next, each) =>
                    next.ContainsKey(each.Name.Name) && StandardLibrary.GivesWay(each.Name.Span.Source)
                        ? next
                        : next.SetItem(each.Name.Name, each.Value));
            }
            else if (declaration is Binding binding)
            {
                var canRun = NamesAreKnown(spec, binding, scope, report: knowsAllNames) && !Budget.IsSpent;
                scope = canRun ? evaluator.Declare(binding, scope) : Evaluator.Spoil(binding, scope);
                var defined = binding.Pattern.Names.Select(n => new Definition(n, scope[n.Name], binding)).ToList();
                definitions.AddRange(defined);
                defined.ForEach(NameFlavour);
            }
        }

        return modules[spec] = new([.. definitions], IsComplete: !diagnostics.IsFull(ofErrors: true));
    }

    private Module Open(ParsedSpec spec, Open open)
    {
        var targets = bundle.Resolve(spec, open);
        if (targets.IsEmpty)
        {
            diagnostics.Add(bundle.NotFound(spec, open), open.Span);
            return Missing;
        }

        if (targets.Any(target => modules.TryGetValue(target, out var module) && module is null))
        {
            var message = $"Opening '{open.Target}' leads back to this file.";
            diagnostics.Add(Rule.CircularOpen, open.Span, message, "Move what they share into a file of its own.");
            return Missing;
        }

        var opened = targets.Select(target => modules.TryGetValue(target, out var known) ? known! : Evaluate(target));
        return opened.Aggregate((a, b) => new([.. a.Definitions, .. b.Definitions], a.IsComplete && b.IsComplete));
    }

    private bool NamesAreKnown(ParsedSpec spec, Binding binding, IReadOnlyDictionary<string, Value> scope, bool report)
    {
        var allKnown = true;
        new NameChecker(scope, (name, known) =>
        {
            allKnown = false;
            if (report && !diagnostics.IsFull(ofErrors: true))
            {
                diagnostics.Add(Rule.UnknownName, name.Span, $"'{name.Name}' is not defined.", Hint(spec, name, known));
            }
        }).Check(binding);
        return allKnown;
    }

    private static string Hint(ParsedSpec spec, NameReference name, IEnumerable<string> known)
    {
        Binding? Defining(ParsedSpec file) => file.Declarations.OfType<Binding>()
            .FirstOrDefault(binding => binding.Pattern.Names.Any(each => each.Name == name.Name));

        if (Defining(spec) is { } later)
        {
            return later.Span.Contains(name.Span)
                ? "A function that calls itself needs 'let rec'."
                : Invariant($"Its definition, on line {later.Span.Line}, must come before its use.");
        }

        var library = StandardLibrary.Modules.FirstOrDefault(module => Defining(module) is { IsPrivate: false });
        var inLibrary = library is null ? "" : $"It is in the standard library: add 'open {library.Module.Name}'.";
        var suggestion = name.Name.Length > 1 ? Prose.Suggest(name.Name, known, "") : "";
        return $"{suggestion} {inLibrary}".Trim() is { Length: > 0 } hint
            ? hint
            : "Define it with 'let' before this line.";
    }

    // Two calls with the same propagator give the same flavour, which is seldom what their author meant.
    private void NameFlavour(Definition definition)
    {
        if (definition is not { Name: var (span, name), Value: FlavourValue { Flavour: var flavour } })
        {
            return;
        }

        Flavours.Add(flavour, name);
        if (definition.Binding.Value is Application { Function: NameReference { Name: "singlet" or "doublet" } }
            && Flavours[flavour] != name
            && !span.Source.IsLibrary)
        {
            diagnostics.Add(
                Rule.SameFlavour,
                span,
                $"'{name}' is the same flavour as '{Flavours[flavour]}', so the two contract with each other.",
                $"For another quark with this propagator, write flavour \"{name}\" \"{flavour.Propagator}\".");
        }
    }
}
