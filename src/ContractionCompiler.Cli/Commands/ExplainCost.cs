using System.CommandLine;
using System.Globalization;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Emit;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Cli.Commands;

/// <summary>The part of <c>wickc explain</c> that gives the plan and its cost. It adds its own options.</summary>
internal sealed class ExplainCost
{
    private const int LargestExtent = 1024;
    private const int MostModes = 100_000;
    private const int MostEigenvectors = 2048;
    private const int UsualEigenvectors = 64;
    private const int PapersLowModes = 240;

    private readonly ContractionSettings settings = new();

    private readonly Option<string> lattice = new("--lattice")
    {
        HelpName = "XxYxZxT",
        Description = "The lattice to cost, such as 24x24x24x48 (the default) or just 24x48.",
    };

    private readonly Option<int?> modes = new("--modes", "--low-modes")
    {
        HelpName = "N",
        Description = $"The number of modes that are not diluted. By default {PapersLowModes}, and one hit.",
    };

    private readonly Option<int?> hits = new("--hits")
    {
        HelpName = "N",
        Description = "The number of noise vectors besides, each diluted in spin, colour and time.",
    };

    private readonly Option<int?> timeBlock = new("--time-block")
    {
        HelpName = "N",
        Description = "The number of slices in a dilution block. By default 2.",
    };

    private readonly Option<int?> eigenvectors = new("--eigenvectors")
    {
        HelpName = "N",
        Description = $"The number of eigenvectors of distilled quarks. By default {UsualEigenvectors}.",
    };

    public ExplainCost(Command command) =>
        settings.CostOptions.Concat([lattice, modes, hits, timeBlock, eigenvectors]).ToList().ForEach(command.Add);

    /// <summary>The text that follows the diagrams.</summary>
    public string Describe(CompiledSpec spec, ParseResult parsed)
    {
        var size = Lattice(parsed.GetValue(lattice) ?? "24x48");
        var count = Modes(parsed, size);

        // The spec's warnings have been shown already. With no --memory the job is costed unblocked.
        var quiet = new Terminal(TextWriter.Null, TextWriter.Null);
        var options = settings.Read(parsed, quiet);
        var program = SpecLoader.Load(parsed.GetRequiredValue<string>("SPEC"), quiet).Contractions;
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
        if (program.Propagators.Count > 0 || program.DistilledPropagators.Count == 0)
        {
            yield return $"{count.Dense} dense and {count.Total(size.T) - count.Dense} diluted modes";
        }

        if (program.DistilledPropagators.Count > 0 && count.Distillation is { } sources)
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

    private static Lattice Lattice(string text)
    {
        var extents = text.Replace("^3", "", StringComparison.Ordinal).Replace("³", "", StringComparison.Ordinal)
            .Split(['x', 'X', '×', '.', ','])
            .Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out var extent) ? extent : 0)
            .ToArray();
        return (extents.All(extent => extent is >= 1 and <= LargestExtent) ? extents : []) switch
        {
            [var side, var t] => new Lattice(side, side, side, t),
            [var x, var y, var z, var t] => new Lattice(x, y, z, t),
            _ => throw new InputException(
                $"--lattice {text}: expected XxYxZxT or LxT, with extents from 1 to {LargestExtent}."),
        };
    }

    private ModeCount Modes(ParseResult parsed, Lattice size)
    {
        var dense = Given(modes, 0, MostModes);
        var count = new ModeCount(
            dense ?? PapersLowModes,
            Given(hits, 0, MostModes / 12) ?? (dense is null ? 1 : 0),
            Given(timeBlock, 1, LargestExtent) ?? 2)
        {
            Distillation = DistilledSources.Exact(
                size.T, Given(eigenvectors, 1, MostEigenvectors) ?? UsualEigenvectors),
        };
        return count.Total(size.T) is >= 1 and <= MostModes
            ? count
            : throw new InputException($"--modes and --hits give {count.Total(size.T)} modes, not 1 to {MostModes}.");

        int? Given(Option<int?> option, int least, int most) => parsed.GetValue(option) switch
        {
            { } n when n < least || n > most =>
                throw new InputException($"{option.Name} {n}: expected {least} to {most}."),
            var n => n,
        };
    }
}
