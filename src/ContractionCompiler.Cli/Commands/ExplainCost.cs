using System.CommandLine;
using System.Globalization;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Emit;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Cli.Commands;

/// <summary>The part of <c>wickc explain</c> that gives the plan and its cost. It adds its own options.</summary>
internal sealed class ExplainCost
{
    private readonly ContractionSettings settings = new();
    private readonly SizeOptions sizes = new();

    public ExplainCost(Command command) => settings.CostOptions.Concat(sizes.All).ToList().ForEach(command.Add);

    /// <summary>The text that follows the diagrams.</summary>
    public string Describe(CompiledSpec spec, ParseResult parsed)
    {
        var size = sizes.Lattice(parsed);
        var count = sizes.Modes(parsed, size);

        // The spec's warnings have been shown already. With no --memory the job is costed unblocked.
        var quiet = new Terminal(TextWriter.Null, TextWriter.Null);
        var options = settings.Read(parsed, quiet);
        var program = SpecLoader.Load(parsed.GetRequiredValue<string>("SPEC"), quiet).Contractions;
        count = count with { Distillation = sizes.Distillation(parsed, size, program) };
        var cost = program.Estimate(size, count, options with { MemoryBudget = options.MemoryBudget ?? long.MaxValue });

        using var text = new StringWriter { NewLine = "\n" };
        var kernels = PlanSummary.Of(new Plan(spec.Contractor, spec.Contracted));
        text.WriteLine($"\nThe plan\n\n{string.Join('\n', [.. kernels, .. Lines(cost.Steps)])}\n");
        text.WriteLine($"The cost of one configuration: {size}, {string.Join(", ", Data(program, count, size))}, "
            + $"{options.Threads} threads\n");
        new Terminal(text, TextWriter.Null).Table([.. Rows(cost)]);
        return text.ToString();
    }

    private static string[] Lines(DiagramSteps steps) =>
    [
        "The diagrams come down to:",
        $"    matrix products on each slice: {steps.ProductsOnASlice}",
        $"    matrix products on each pair of slices: {steps.ProductsOnAPair}",
        $"    loops at one end: {steps.ClosedLoops}",
        $"    loops that one matrix product gives for all pairs of times: {steps.SimpleLoops}",
        $"    crossed loops, which need products for each pair of times: {steps.CrossedLoops}",
    ];

    private static IEnumerable<string> Data(ContractionProgram program, ModeCount count, Lattice size)
    {
        if (program.Propagators.Count > 0 || count.Distillation is null)
        {
            yield return $"{count.Dense} dense and {count.Total(size.T) - count.Dense} diluted modes";
        }

        if (count.Distillation is { } sources)
        {
            yield return $"{sources.VectorClass.Count} eigenvectors";
            yield return sources.IsExact ? "exact distillation" : $"{sources.Hits} noises";
        }
    }

    private static IEnumerable<string[]> Rows(ContractionCost cost)
    {
        yield return ["", "planned", "unoptimised"];
        yield return ["Meson fields", Flops(cost.FieldFlops), Flops(cost.UnoptimisedFieldFlops)];
        yield return ["Diagrams", Flops(cost.DiagramFlops), Flops(cost.UnoptimisedDiagramFlops)];
        yield return ["Stored fields", ByteSize.Format(cost.FieldBytes), ByteSize.Format(cost.UnoptimisedFieldBytes)];
        yield return ["Peak memory", ByteSize.Format(cost.PeakBytes), ""];
        yield return ["Scratch file", ByteSize.Format(cost.ScratchBytes), ""];
        if (cost.Solves > 0)
        {
            yield return ["Distilled solves", $"{cost.Solves}", ""];
        }
    }

    private static string Flops(double count) => count.ToString("0.00e0 flops", CultureInfo.InvariantCulture);
}
